import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bindArguments, ofType, optional, rest, shape, signature, where } from '../../src/index.js';
import { argumentsOf, errorOf, outcomeOf } from '../support/calls.js';
import { expectPerRun, runsOr } from '../support/runs.js';

const done = () => {};
const REQUEST = Object.freeze({
  url: 'string',
  options: optional('object', { retries: 1 }),
  done: 'function',
});

test('names the arguments, and fills a skipped slot with its fallback', () => {
  const bind = (...args) => bindArguments(Object.freeze(argumentsOf(...args)), REQUEST);
  expect(bind('/', {}, done)).toStrictEqual({ url: '/', options: {}, done });
  expect(bind('/', done)).toStrictEqual({ url: '/', options: { retries: 1 }, done });
  expect(bind('/', undefined, done)).toStrictEqual(bind('/', done));
});

test('gives a tuple for an array of slots, and an array for a rest slot', () => {
  const slots = Object.freeze(['string?', 'number?', rest(Boolean)]);
  expect(bindArguments([1, true, false], slots)).toStrictEqual([undefined, 1, [true, false]]);
  expect(bindArguments([], slots)).toStrictEqual([undefined, undefined, []]);
  expect(bindArguments([null], [optional('any', 1)])).toStrictEqual([null]);
});

test('the slots before a rest slot are checked once', () => {
  const seen = [];
  const Name = where('string', (name) => seen.push(name) > 0, 'name');
  const bySlots = bindArguments(['slots', 1], { name: Name, sizes: '...number' });
  const bySignature = bindArguments(
    ['signature', 1],
    signature('(name: Name, ...sizes: number[])', { Name }),
  );
  expect([bySlots.sizes, bySignature.sizes]).toEqual([[1], [1]]);
  expect(seen).toEqual(['slots', 'signature']);
});

test.each([false, true])('a callback is not taken for options, with anyOrder %s', (anyOrder) => {
  const slots = { url: 'string', options: optional(shape({ limit: 'number?' })), done: 'function?' };
  expect(bindArguments(['/a', done], slots, { anyOrder })).toStrictEqual({
    url: '/a',
    options: undefined,
    done,
  });
});

test('anyOrder sorts by type, and equal types keep their order', () => {
  const slots = { first: 'string', last: 'string', age: 'number?' };
  expect(bindArguments([3, 'a', 'b'], slots, { anyOrder: true })).toEqual({ first: 'a', last: 'b', age: 3 });
});

test('any key is an ordinary name', () => {
  const bound = bindArguments([{ a: 1 }, 'b'], {
    ['__proto__']: 'object',
    constructor: 'string',
    toString: 'date?',
  });
  expect(Object.getPrototypeOf(bound)).toBe(Object.prototype);
  expect(Object.entries(bound)).toEqual([
    ['__proto__', { a: 1 }],
    ['constructor', 'b'],
    ['toString', undefined],
  ]);
});

test.each([
  { name: 'string', 1: 'string' },
  { 0: 'string', name: 'string' },
])('refuses an object of slots whose written order is lost: %#', (slots) => {
  for (const anyOrder of [false, true]) {
    expect(errorOf(() => bindArguments(['a', 'b'], slots, { anyOrder }))).toEqual(
      new TypeError(
        'typeof-arguments: bindArguments() takes no number among the names of slots. Use an array.',
      ),
    );
  }
});

test('takes an object of slots whose order is clear', () => {
  expect(bindArguments(['a', 1], { 1: 'number', 0: 'string' })).toEqual({ 0: 'a', 1: 1 });
  expect(bindArguments(['a', 1], { '2d': 'string', name: 'number' })).toEqual({ '2d': 'a', name: 1 });
});

describe('errors', () => {
  const SIGNATURE = 'for (url: string, options: object?, done: function).';
  test.each([
    [['/'], {}, 'done', `Invalid arguments (String) ${SIGNATURE} Slot "done" is missing.`],
    [
      [1, done],
      {},
      'url',
      `Invalid arguments (Number, Function) ${SIGNATURE} Slot "url" refuses argument [0].`,
    ],
    [['/', {}], {}, 'done', 'Slot "done" is missing.'],
    [['/', 1], {}, 'done', 'Slot "done" refuses argument [1].'],
    [['/', 1, done], {}, 'options', 'Slot "options" refuses argument [1].'],
    [['/', done, 1], {}, undefined, 'No slot is left for argument [2].'],
    [[done], { anyOrder: true }, 'url', 'Slot "url" is missing.'],
    [[done, 1, '/'], { anyOrder: true }, undefined, 'No slot is left for argument [1].'],
  ])('%o %o', (args, options, slot, message) => {
    const error = errorOf(() => bindArguments(args, REQUEST, options));
    expect([error.name, error.code, error.slot]).toEqual(['TypeError', 'ERR_INVALID_ARG_TYPE', slot]);
    expect(error.message).toContain(message);
  });

  test('a missing argument gets no hint about its class', () => {
    expect(errorOf(() => bindArguments([], ['string|undefined']))).not.toHaveProperty('hint');
  });

  test('a slot of a tuple goes by its position, and a path is kept', () => {
    const error = errorOf(() => bindArguments(['a', {}], ['string', shape({ id: 'number' })]));
    expect(error).toMatchObject({ slot: 1, index: 1, path: ['id'] });
  });

  test.each([[undefined], [null], ['string'], [shape({})]])('%o is no list of slots', (slots) => {
    expect(() => bindArguments([], slots)).toThrow('bindArguments() takes an object or array of slots.');
  });
});

/** The reference: tries every assignment of arguments to slots, and gives the first that fits, by preference. */
function bruteForce(args, slots, anyOrder, chosen = []) {
  if (chosen.length === args.length) {
    return slots.every((slot, position) => /\?|\./.test(slot) || chosen.includes(position)) ? chosen : (
        undefined
      );
  }
  for (const [position, slot] of slots.entries()) {
    const isFree = slot.startsWith('...') || !chosen.includes(position);
    const isInOrder = anyOrder || !(position < chosen.at(-1));
    const found =
      isFree &&
      isInOrder &&
      ofType(args[chosen.length], slot.replace('...', '')) &&
      bruteForce(args, slots, anyOrder, [...chosen, position]);
    if (found) return found;
  }
}

describe.each([false, true])('with anyOrder %s', (anyOrder) => {
  test('the preferred assignment is found exactly when there is one', () => {
    const type = fc.constantFrom(
      'string',
      'number',
      'string|number',
      'number|bigint',
      'bigint|string',
      'any',
    );
    const slot = fc.tuple(type, fc.constantFrom('', '?', '?')).map((parts) => parts.join(''));
    const ending = fc.oneof(
      fc.constant([]),
      type.map((item) => [`...${item}`]),
    );
    const makers = fc.array(
      fc.constantFrom(String, String, Number, Number, BigInt, () => undefined),
      { maxLength: 6 },
    );
    const numRuns = runsOr(4000);
    const counts = { bound: 0, refused: 0 };

    fc.assert(
      fc.property(fc.array(slot, { maxLength: 5 }), ending, makers, (leading, last, makers) => {
        const slots = [...leading, ...last];
        const args = makers.map((make, index) => make(index));
        const chosen = bruteForce(args, slots, anyOrder);
        const outcome = outcomeOf(() => bindArguments(args, slots, { anyOrder }));
        counts[chosen ? 'bound' : 'refused']++;
        // Slots given as an object have their own fast path, which must give the same result.
        const named = outcomeOf(() => bindArguments(args, { ...slots }, { anyOrder }));
        expect(named.returned).toStrictEqual(outcome.returned && { ...outcome.returned });
        if (!chosen) return void expect(outcome.threw).toMatch(/^TypeError: Invalid arguments/);
        const given = slots.map((_, position) => args.filter((_, index) => chosen[index] === position));
        expect(outcome.returned).toEqual(
          given.map((values, position) => (position < leading.length ? values[0] : values)),
        );
      }),
      { numRuns },
    );
    expectPerRun(counts, numRuns, anyOrder ? { bound: 0.38, refused: 0.56 } : { bound: 0.28, refused: 0.66 });
  });

  test('100 optional slots that cannot fit take few tests', () => {
    let tests = 0;
    const slots = Array(100).fill(optional(where('string', () => ++tests, 'counted')));
    expect(() => bindArguments([...Array(50).fill('a'), 1], slots, { anyOrder })).toThrow('argument [50]');
    expect(tests).toBeLessThanOrEqual(50 * 100);
  });

  test('200,000 rest arguments are bound, or the last one is refused', () => {
    const args = Array.from({ length: 200_000 }, (_, index) => index);
    const slots = [...Array(100).fill('number?'), '...number'];
    expect(bindArguments(args, slots, { anyOrder })[100]).toEqual(args.slice(100));
    const error = errorOf(() => bindArguments([...args, 'a'], slots, { anyOrder }));
    expect([error.index, error.message.length < 2000]).toEqual([200_000, true]);
  });
});
