// A guard is a function's own code for refusing an argument. After `derive`, callers still get the guard's error.
import { describe, expect, test } from 'vitest';
import { FORMS, load, withoutTypes } from '../../support/derived.js';

const OWN = "throw new RangeError('Own.')";

async function outcomeOf(call) {
  try {
    await call();
    return 'passes';
  } catch (error) {
    if (error.code === 'ERR_INVALID_ARG_TYPE') return 'ours';
    return error instanceof RangeError ? 'own' : error.message;
  }
}

const HELPERS = `function assertText(value) { if (typeof value !== 'string') ${OWN}; }
function assert(condition) { if (!condition) ${OWN}; }
function settle(options) { if (typeof options.size !== 'number') ${OWN}; }
class Text { constructor(value) { assertText(value); } }
const isText = (value) => typeof value === 'string';
function assertPart(part) { if (part && part.includes('/')) ${OWN}; }
const start = () => {};`;

/** Each row has a type, a body, and values by outcome: the guard's error (`own`), the derived one (`ours`), or none. */
const CASES = [
  ['() => void', `if (typeof a !== 'function') ${OWN}`, { own: [5], passes: [() => {}] }],
  ['string[]', `if (!Array.isArray(a)) { ${OWN}; }`, { own: [5, {}], ours: [[5]] }],
  ['string', `if (!a) ${OWN};`, { own: [undefined, 0], ours: [5] }],
  [
    'string',
    `if (a == null) ${OWN}; else if (a === 1) ${OWN}; if (a === 2) ${OWN};`,
    { own: [null, 1, 2], ours: [3] },
  ],
  ['string', 'assertText(a);', { own: [5] }],
  ['string', "assert(typeof a === 'string');", { own: [5] }],
  ['string', `if (typeof a !== 'string') return Promise.reject(new RangeError('Own.'));`, { own: [5] }],
  // These two guards could crash on a value of the wrong type, so the derived check refuses that value first.
  ['string', 'assertPart(a);', { ours: [5], own: ['/'] }],
  ['string[]', `if (a.length > 9) ${OWN};`, { ours: [undefined, [5]] }],

  ['string', `start(); if (typeof a !== 'string') ${OWN};`, { own: [5, null, {}] }],
  ['string', `start(); if (!a) ${OWN};`, { own: [undefined, null, 0], ours: [5, {}] }],
  ['number', `start(); if (a < 0) ${OWN};`, { ours: ['a', undefined], own: [-1] }],
  ['number', `start(); if (!Number.isInteger(a)) ${OWN};`, { own: ['a'] }],
  ['string', `start(); if (!isText(a)) ${OWN};`, { own: [5] }],
  ['string', `start(); if (new Set().has(a)) ${OWN};`, { ours: [5] }],
  ['string', `start(); if (a !== undefined && start()) ${OWN};`, { ours: [5] }],
  ['string', `start(); if (start()) ${OWN};`, { ours: [5] }],
  ["'a' | 'b'", `const type = typeof a; if (type !== 'string') ${OWN};`, { own: [5], ours: ['c'] }],
  ["'a' | 'b'", `switch (a) { case 'a': case 'b': break; default: ${OWN}; }`, { own: [5, 'c'] }],
  [
    'string | number',
    `if (typeof a === 'string') return; if (typeof a === 'number') return; ${OWN};`,
    { own: [null] },
  ],
  [
    'string | number',
    `if (typeof a === 'string') start(); else if (typeof a === 'number') start(); else ${OWN};`,
    { own: [[]] },
  ],
  ['string[]', `start(); if (!Array.isArray(a)) ${OWN};`, { own: [5, {}], ours: [[5]] }],
  [
    'Map<string, number>',
    `start(); if (!(a instanceof Map)) ${OWN};`,
    { own: [{}], ours: [new Map([[1, 1]])] },
  ],
  [
    '{ size: number, name?: string }',
    'start(); settle(a);',
    { own: [{ size: 'a' }], ours: [5, { size: 1, name: 5 }] },
  ],
  [
    '{ size: number }',
    `const { size } = a; if (size === undefined) ${OWN};`,
    { own: [{}], ours: [{ size: 'a' }] },
  ],
  ['string', 'return new Text(a);', { own: [5] }],
  ['string', "start(); if (typeof a === 'string') assertText(a);", { ours: [5] }],
  ['string', 'try { assertText(a); } catch { start(); }', { ours: [5] }],
  [
    '() => void',
    `return new Promise((resolve) => { if (typeof a !== 'function') ${OWN}; resolve(); });`,
    { own: [5] },
  ],
];

describe.each(FORMS)('with the checks for %s', (_, derive) => {
  test.each(CASES)('%s, in a body of %s', async (type, body, outcomes) => {
    const source = `${HELPERS}\n/** @param {${type}} a */\nexports.f = function (a) {\n${body}\n};`;
    const { f } = load(derive(source, 'a.cjs').code);
    for (const [outcome, values] of Object.entries(outcomes)) {
      for (const value of values) expect([value, await outcomeOf(() => f(value))]).toEqual([value, outcome]);
    }
  });

  test('the other parameters keep their checks, and one that is left whole gets a note', async () => {
    const source = `export function f(a: string, b: number) {\n  console;\n  if (typeof a !== 'string') ${OWN};\n}`;
    const { code, changed, kept, notes } = derive(source, 'a.ts');
    expect(await outcomeOf(() => load(withoutTypes(code)).f('a', 'b'))).toBe('ours');
    expect([changed, kept, notes[0].reason]).toEqual([1, 1, expect.stringContaining('an error of its own')]);
  });

  test('an overload still looks inside the objects that another leaves to the function', async () => {
    const { f } = load(
      withoutTypes(
        derive(
          `export function f(a: string): void;
          export function f(a: { size: number }): void;
          export function f(a: unknown) { console; if (typeof a !== 'string' && !isOptions(a)) ${OWN}; }
          const isOptions = (a: unknown) => typeof a === 'object';`,
          'a.ts',
        ).code,
      ),
    );
    expect([await outcomeOf(() => f(5)), await outcomeOf(() => f({ size: 'a' }))]).toEqual(['own', 'ours']);
  });
});
