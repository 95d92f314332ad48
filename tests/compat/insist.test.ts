import { EventEmitter } from 'node:events';
import { createRequire } from 'node:module';
import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import insist from '../../src/entries/insist-node.js';
import { argumentsOf, errorOf, outcomeOf } from '../support/calls.js';
import { runsOr } from '../support/runs.js';
import { Employee, ODD, ORDINARY, Person } from '../support/values.js';

const original = createRequire(import.meta.url)('insist-types');

const { anything, arrayOf, nullable, optional } = insist;
const done = () => {};
const Colors = { RED: 'red', GREEN: 'green' };

afterEach(() => {
  insist({ isDisabled: false });
  vi.unstubAllEnvs();
  // The original package leaks these as globals.
  for (const name of ['name', 'type', 'arg', 'argName', 'typeName']) delete globalThis[name];
});

test.each([
  ['a class', Boolean, [true, new Boolean(false)], ['true', null]],
  ['alternatives', [String, Object], ['a', {}, []], [1]],
  ['nullable', nullable(Function), [null, done], [undefined, 'a']],
  ['arrayOf', arrayOf([Number, arrayOf(Number)]), [[], [1, [2]]], [['1'], [[[1]]], 1]],
  ['a subclass', EventEmitter, [new (class extends EventEmitter {})()], [{}]],
  ['anything', anything(), [null, 0, 'a', [], {}], [undefined]],
  ['type', insist.type(), [String, null, undefined, arrayOf(Number)], ['a', []]],
  ['enum', insist.enum(Colors), ['red'], ['RED', Colors]],
])('%s', (_, type, good, bad) => {
  for (const value of good) expect(insist.args([value], type)).toEqual([value]);
  for (const value of bad) expect(() => insist.args([value], type)).toThrow(/^Expected arguments to be/);
  expect([...good, ...bad].filter((value) => insist.isOfType(value, type))).toEqual(good);
});

test('args shifts, with null in skipped slots', () => {
  expect(insist.args(argumentsOf(1, done), Number, optional(Object), Function)).toEqual([1, null, done]);
  expect(insist.args(['a', 'b'], optional(String), String, optional(String))).toEqual([null, 'a', 'b']);
  expect(errorOf(() => insist.args([1, {}], Number, optional(Object), Function))).toStrictEqual(
    new Error(
      'Expected arguments to be (Number, Object or undefined or null, Function) but received (Number, Object) instead.',
    ),
  );
});

describe('turning it off', () => {
  test('isDisabled silences the assertions, but arguments still shift', () => {
    expect(insist({ isDisabled: true })).toBe(insist);
    expect([insist.args([1], String), insist.ofType(1, String), insist.isType(1)]).toEqual([
      [],
      undefined,
      undefined,
    ]);
    expect(insist.args([1], optional(String), Number)).toEqual([null, 1]);
    expect(() => insist().ofType(1, String)).toThrow('Expected Number to be an instance of String.');
  });

  test.each([
    [undefined, { returned: [] }],
    ['true', { threw: expect.stringContaining('Expected arguments') }],
  ])('NODE_ENV=production with INSIST_IN_PROD=%s', async (inProduction, outcome) => {
    vi.stubEnv('NODE_ENV', 'production').stubEnv('INSIST_IN_PROD', inProduction).resetModules();
    const { args } = await import('../../src/entries/insist.js');
    expect(outcomeOf(() => args([1], String))).toEqual(outcome);
  });
});

describe('against insist-types', () => {
  // Each type is generated as a function that takes the library, since each library builds types of its own classes.
  const { type } = fc.letrec((tie) => ({
    type: fc.oneof(
      { maxDepth: 2 },
      {
        weight: 4,
        arbitrary: fc
          .constantFrom(
            String,
            Number,
            Boolean,
            Object,
            Array,
            Function,
            Date,
            Error,
            Person,
            Employee,
            null,
            undefined,
          )
          .map((plain) => () => plain),
      },
      fc.tuple(fc.constantFrom('arrayOf', 'nullable', 'optional'), tie('type')).map(
        ([name, inner]) =>
          (api) =>
            api[name](inner(api)),
      ),
      fc.array(tie('type'), { maxLength: 3 }).map((members) => (api) => members.map((member) => member(api))),
      fc.constant((api) => api.anything()),
    ),
  }));
  const everyday = Object.values(ORDINARY).filter((value) => !['symbol', 'bigint'].includes(typeof value));
  const value = fc.oneof(
    fc.constantFrom(...everyday),
    fc.array(fc.constantFrom(...everyday), { maxLength: 2 }),
  );
  const alike = (run) => expect(outcomeOf(() => run(insist))).toEqual(outcomeOf(() => run(original)));

  test('every function gives the same result or message', () => {
    fc.assert(
      fc.property(value, type, (value, type) => {
        for (const name of ['isType', 'isValidType', 'isOptionalType', 'getNameForType']) {
          alike((api) => api[name](type(api)));
          alike((api) => api[name](value));
        }
        alike((api) => api.getNameForValue(value));
        alike((api) => api.isOfType(value, type(api)));
        alike((api) => api.ofType(value, type(api)));
        alike((api) => api.args(argumentsOf(value), type(api)));
      }),
    );
  });

  test('a part that is no type is passed over', () => {
    for (const value of [[], ['a'], [1]]) alike((api) => api.isOfType(value, api.arrayOf([String, []])));
  });

  test('shifting differs only where the original refuses what fits, or prefers a later required argument', () => {
    const slot = fc.tuple(fc.constantFrom(String, Number, Function, [String, Number]), fc.boolean());
    const makers = fc.array(
      fc.constantFrom(
        String,
        Number,
        () => done,
        () => null,
      ),
      { maxLength: 5 },
    );
    const numRuns = runsOr(20_000);
    const counts = { same: 0, nowBinds: 0, otherChoice: 0 };
    fc.assert(
      fc.property(fc.array(slot, { maxLength: 5 }), makers, (slots, makers) => {
        const args = makers.map((make, index) => make(index));
        const types = slots.map(([type, isOptional]) => (isOptional ? optional(type) : type));
        const [ours, theirs] = [insist, original].map((api) => outcomeOf(() => api.args(args, ...types)));
        if (ours.threw || String(ours.returned) === String(theirs.returned)) {
          counts.same++;
          return void expect(ours).toEqual(theirs);
        }
        counts[theirs.threw ? 'nowBinds' : 'otherChoice']++;
        const given = (values) => values.filter((each) => each !== null);
        expect(given(ours.returned)).toEqual(given(args));
        expect(ours.returned.every((each, index) => insist.isOfType(each, types[index]))).toBe(true);
        const requiredPositions = ({ returned }) =>
          slots.flatMap(([, isOptional], index) => (isOptional ? [] : args.indexOf(returned[index])));
        if (theirs.returned) expect(requiredPositions(ours) <= requiredPositions(theirs)).toBe(true);
      }),
      { numRuns },
    );
    expect(counts.same / numRuns).toBeGreaterThan(0.998);
  });

  /** Every way in which we differ on purpose. */
  const CORRECTIONS = [
    ['a symbol is a Symbol', (api) => api.isOfType(Symbol(), Symbol), { returned: true }],
    ['a bigint is a BigInt', (api) => api.isOfType(1n, BigInt), { returned: true }],
    ['a symbol is anything', (api) => api.isOfType(Symbol(), api.anything()), { returned: true }],
    ['a bigint is anything', (api) => api.isOfType(1n, api.anything()), { returned: true }],
    [
      'so is an object with no prototype',
      (api) => api.isOfType(Object.create(null), api.anything()),
      { returned: true },
    ],
    [
      'whatever fits is bound',
      (api) => api.args(['a', 'b', 'c'], optional(String), optional(String), String, optional(String)),
      { returned: ['a', null, 'b', 'c'] },
    ],
    [
      'required slots always take the earliest arguments',
      (api) => api.args([0, 'a', 'b'], [String, Number], optional(String), String, optional(String)),
      { returned: [0, null, 'a', 'b'] },
    ],
    [
      'an enum names its values',
      (api) => api.ofType('blue', api.enum(Colors)),
      { threw: 'Error: Expected String to be an instance of Enum("red", "green").' },
    ],
    ['type() has a name', (api) => api.getNameForType(api.type()), { returned: 'Type' }],
    [
      'an own constructor is not a name',
      (api) => api.getNameForValue({ constructor: String }),
      { returned: 'Object' },
    ],
    [
      'an array that holds itself',
      (api) => api.getNameForValue(ODD['array that holds itself'][0]),
      { returned: 'Array<Array>' },
    ],
    ['an object that is no class refuses', (api) => api.isOfType({}, {}), { returned: false }],
    [
      'a failure leaks no globals',
      (api) =>
        outcomeOf(() => api.ofType([1], String)) &&
        ['name', 'type', 'argName'].filter((name) => name in globalThis),
      { returned: [] },
    ],
  ];

  test.each(CORRECTIONS)('corrected: %s', (_, run, right) => {
    expect(outcomeOf(() => run(insist))).toEqual(right);
    expect(outcomeOf(() => run(original))).not.toEqual(right);
  });
});

test.each(Object.entries(ODD))('%s gets a verdict', (_, [value]) => {
  for (const type of [String, Person, arrayOf(Date), insist.enum(Colors)]) {
    expect(errorOf(() => insist.args([value], type)).message).toMatch(/^Expected arguments to be/);
  }
  expect(insist.isOfType(value, insist.type())).toBeTypeOf('boolean');
});

test('100 optional slots that cannot fit are refused', () => {
  const types = Array(100).fill(optional(String));
  expect(() => insist.args([...Array(50).fill('a'), 1], ...types)).toThrow(/^Expected arguments/);
});
