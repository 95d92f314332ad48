import { createRequire } from 'node:module';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import Validate from '../../src/entries/validate.js';
import { argumentsOf, outcomeOf } from '../support/calls.js';
import { Employee, ODD, ORDINARY, Person } from '../support/values.js';

const original = createRequire(import.meta.url)('validate-arguments');

class Element {
  nodeType = 1;
}

const TYPES = {
  array: [[], {}],
  boolean: [false, 0],
  date: [new Date(), 0],
  element: [new Element(), { nodeType: 3 }],
  empty: [{}, [0]],
  finite: [1.5, Infinity],
  function: [() => {}, {}],
  natural: [0, -1],
  null: [null, 0],
  number: [NaN, '1'],
  object: [[], 'a'],
  plainObject: [{}, []],
  primitive: ['a', {}],
  real: [1.5, NaN],
  regexp: [/a/, 'a'],
  string: ['', 1],
  whole: [-1, 1.5],
};

test.each(Object.entries(TYPES))('%s', (name, values) => {
  expect(values.map((value) => Validate.isValidOfType(value, name))).toEqual([true, false]);
  expect(values.map((value) => Validate.named({ value }, { value: name }).isValid())).toEqual([true, false]);
});

test('a function is told by typeof, whatever its prototype', () => {
  const values = [Object.setPrototypeOf(() => {}, null), Object.create(Function.prototype)];
  for (const api of [Validate, original]) {
    expect(values.map((value) => api.isValidOfType(value, 'function'))).toEqual([true, false]);
  }
});

test('named takes an object or the first of arguments, with isa, optional, classes and nesting', () => {
  const spec = {
    who: Person,
    options: { isa: 'plainObject', optional: true },
    address: { home: { zip: 'natural' } },
  };
  const good = { who: new Employee(), address: { home: { zip: 1 } } };
  const result = Validate.named(argumentsOf(good), spec);
  expect([result.isValid(), result.errors(), result.get('who'), result.values()]).toEqual([
    true,
    [],
    good.who,
    Object.values(good),
  ]);
  expect(Validate.validateObject({ ...good, options: 1, who: null }, spec).errors()).toEqual([
    'who',
    'options',
  ]);
});

test('positional takes its specs as an array or one by one', () => {
  const results = [
    Validate.positional(argumentsOf('a', 'b'), 'string', 'whole'),
    Validate.validatePositional(['a', 'b'], ['string', { isa: 'whole' }]),
    Validate.validate(['a', 'b'], ['string', 'whole']),
  ];
  for (const result of results)
    expect([result.errors(), result.get(0), result.values()]).toEqual([['1'], 'a', ['a', 'b']]);
});

test.each([
  [[{ a: 'number' }], '[{ a: number }]'],
  [['string', Date, null, Object.create(null)], '[string, Date, null, {}]'],
  [ODD['array that holds itself'][0], '[[[[[...]]]]]'],
])('an array as a spec accepts nothing, and is shown as it was written: %#', (spec, label) => {
  expect(Validate.positional([[{ a: 1 }]], [spec]).errorString()).toBe(
    `positional argument 0 is not a "${label}"`,
  );
});

test('a spec that is null is an error', () => {
  expect(() => Validate.named({}, { a: null })).toThrow('null is not a type.');
});

describe('against validate-arguments', () => {
  const summary = (result) => [
    result.isValid(),
    result.errors(),
    result.values(),
    result.get('a'),
    result.get(0),
  ];
  const alike = (run) => void expect(outcomeOf(() => run(Validate))).toEqual(outcomeOf(() => run(original)));
  // The original checks these three types wrongly: see CORRECTIONS below.
  const names = Object.keys(TYPES).filter((name) => !['null', 'primitive', 'regexp'].includes(name));

  test.each(Object.entries(ORDINARY))('every type name, for %s', (_, value) => {
    for (const name of [...names, 'String', 'STRING', 'unheard', '']) {
      expect([name, Validate.isValidOfType(value, name)]).toEqual([
        name,
        !!original.isValidOfType(value, name),
      ]);
    }
  });

  const value = fc.constantFrom(...Object.values(ORDINARY));
  const flat = fc.constantFrom(...names, Person, Error, Object);
  const flatSpec = fc.oneof(flat, fc.record({ isa: flat, optional: fc.boolean() }));
  const keyed = (inner) => fc.dictionary(fc.constantFrom('a', 'b'), inner, { noNullPrototype: true });

  test('results, for generated calls', () => {
    const spec = fc.oneof(flatSpec, keyed(flatSpec));
    const values = fc.oneof(value, keyed(value));
    fc.assert(
      fc.property(
        keyed(values),
        keyed(spec),
        fc.array(values),
        fc.array(spec, { maxLength: 3 }),
        (object, specs, list, positions) => {
          alike((api) => summary(api.named(object, specs)));
          alike((api) => summary(api.validate(object, specs)));
          alike((api) => summary(api.positional(list, positions)));
        },
      ),
    );
  });

  test('messages, for generated calls', () => {
    const filled = fc.constantFrom('text', [1], { a: 1 }, null, undefined);
    fc.assert(
      fc.property(keyed(filled), keyed(flatSpec), (object, specs) =>
        alike((api) => api.named(object, specs).errorString()),
      ),
    );
  });

  test.each([[undefined], ['text'], [[]], [{}]])('refusals of %o', (given) => {
    for (const name of ['named', 'positional']) {
      alike((api, result = api[name](given, name === 'named' ? {} : [])) => [
        summary(result),
        result.errorString(),
      ]);
    }
  });

  /** Every way in which we differ on purpose. */
  const CORRECTIONS = [
    ['regexp', (api) => api.isValidOfType(/a/, 'regexp'), true],
    ['primitive', (api) => api.isValidOfType(1, 'primitive'), true],
    ['null', (api) => api.named({ a: null }, { a: 'null' }).isValid(), true],
    ['one type name as the spec', (api) => api.validate([1], 'natural').isValid(), true],
    [
      'a wrong value is not missing',
      (api) => api.named({ a: 1 }, { a: 'string' }).errorString(),
      'named argument a is not a "string"',
    ],
    [
      'positional',
      (api) => api.positional(['a'], 'number').errorString(),
      'positional argument 0 is not a "number"',
    ],
    [
      'a nested failure',
      (api) => api.named({ a: { b: 'x' } }, { a: { b: 'whole', c: 'string' } }).errorString(),
      'named argument a.b is not a "whole", missing named argument a.c',
    ],
    ['no first argument', (api) => api.named(argumentsOf(), { a: 'string' }).errors(), ['a']],
  ];

  test.each(CORRECTIONS)('corrected: %s', (_, run, returned) => {
    expect(outcomeOf(() => run(Validate))).toEqual({ returned });
    expect(outcomeOf(() => run(original))).not.toEqual({ returned });
  });
});

test.each(Object.entries(ODD))('%s gets a verdict', (_, [value]) => {
  for (const spec of [...Object.keys(TYPES), Person, { a: 'string' }, {}]) {
    const result = Validate.named({ value }, { value: spec });
    expect(result.errorString() === '').toBe(result.isValid());
  }
});
