import { createRequire } from 'node:module';
import { runInThisContext } from 'node:vm';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import sanitize from '../../src/entries/sanitize.js';
import { argumentsOf, outcomeOf } from '../support/calls.js';
import { Legacy, ODD, ORDINARY, Person } from '../support/values.js';

const original = createRequire(import.meta.url)('sanitize-arguments');

// Functions are compiled from text, since Vitest would reprint them and make them strict.
const compiled = (source) => runInThisContext(`(${source})`);

const Pet = compiled('function Pet(name, born, size, toys, trick) {}');

test('with the function, it names the arguments', () => {
  const order = Object.freeze([String, Date, Number, Array, Function]);
  expect(sanitize(argumentsOf(30, ['ball'], 'Rex'), Pet, order)).toEqual({
    name: 'Rex',
    size: 30,
    toys: ['ball'],
  });
});

test('without it, it sorts them, and defaults fill the gaps', () => {
  expect(sanitize([true, 'a'], [[String, 'x'], [1], Boolean])).toEqual(['a', 1, true]);
});

test("it writes the order back into arguments, and so into a sloppy function's parameters", () => {
  const swap = compiled(
    'function (text, count, sanitize) { sanitize(arguments, [String, Number, Function]); return [text, count]; }',
  );
  expect(swap(1, 'a', sanitize)).toEqual(['a', 1]);
  const list = [1, 'a'];
  sanitize(list, [String, Number]);
  expect(list).toEqual([1, 'a']);
  expect(sanitize(Object.freeze(argumentsOf(1, 'a')), [String, Number])).toEqual(['a', 1]);
});

test('it leaves arguments alone when one found no slot, or when it is given the function', () => {
  const find = compiled(
    '(sanitize) => function (key, cache, done) { sanitize(arguments, [String, Function]); return cache; }',
  );
  const cache = {};
  expect(find(sanitize)('k', cache, () => {})).toBe(cache);
  const args = argumentsOf(1, 'Rex');
  sanitize(args, Pet, [String, Number]);
  expect([...args]).toEqual([1, 'Rex']);
});

test('an order that is no array is an error', () => {
  expect(() => sanitize([], Pet)).toThrow('The order must be an array of types.');
});

test.each([
  ['function () {}', []],
  ['(a, b) => a', ['a', 'b']],
  ['a => (b) => b', ['a']],
  ['async a => a', ['a']],
  ['async function* name(a, /* b, */ c, // d)\n e,) {}', ['a', 'c', 'e']],
  ['function (a = f(1, 2), b = ")", c = [1, {d: 2}], ...e) {}', ['a', 'b', 'c', 'e']],
  ['function (a = `,${`)`},`, b = /[,/)]/, c = 1 / 2, d = 3 / 4) {}', ['a', 'b', 'c', 'd']],
  ['function ({ a, b = 1 } = {}, [c], żółw) {}', ['{a,b=1}', '[c]', 'żółw']],
  ['({ [String(1)](a) {} })[1]', ['a']],
  ['({ class(a) {} }).class', ['a']],
  ['class extends Object(Object) { m(z) {} static constructor(y) {} constructor(a, b) {} }', ['a', 'b']],
  ['class {}', []],
  ['Math.max', []],
])('argsOf(%s)', (source, names) => {
  expect(sanitize.argsOf(compiled(source))).toEqual(names);
});

describe('against sanitize-arguments', () => {
  const alike = (run) => expect(outcomeOf(() => run(sanitize))).toEqual(outcomeOf(() => run(original)));

  test.each(Object.entries(ORDINARY).filter(([label]) => !/class|arrow/.test(label)))(
    'the extras, for %s',
    (_, value) => {
      for (const name of ['typeOf', 'nameOf', 'argsOf', 'argumentsOf']) alike((api) => api[name](value));
    },
  );

  test('both forms, for generated calls', () => {
    const Class = fc.constantFrom(String, Number, Boolean, Array, Object, Date, Function, Legacy);
    const plain = fc.constantFrom('a', '', 0, 2, true, null, undefined, [1], {}, new Date(0), new Legacy());
    const entry = fc.oneof(Class, fc.tuple(plain), fc.tuple(Class, plain), fc.tuple(Class, Class, plain));
    const args = fc.array(fc.oneof(plain, fc.constant(Legacy)), { minLength: 1, maxLength: 5 });
    fc.assert(
      fc.property(args, fc.array(entry, { maxLength: 5 }), (args, order) => {
        alike((api) => api(args, [...order]));
        alike((api) => api(argumentsOf(...args), Pet, [...order]));
      }),
    );
  });

  /** Every way in which we differ on purpose. */
  const CORRECTIONS = [
    ['an order can be used twice', (api, order = [String]) => api(['a'], order) && api(['b'], order), ['b']],
    ['defaults apply with no arguments', (api) => api([], [[String, 'x']]), ['x']],
    ['a class is a type', (api) => api([1, new Person()], [Person, Number]), [new Person(), 1]],
    ['an async function is a Function', (api) => api([async () => {}], [Function]).length, 1],
    [
      'arguments is written back',
      (api, args = argumentsOf(1, 'a')) => api(args, [String, Number]) && [...args],
      ['a', 1],
    ],
    ["an arrow's parameters", (api) => api.argsOf(compiled('(a, b) => a')), ['a', 'b']],
    ['default values', (api) => api.argsOf(compiled('function (a = f(1, 2), b) {}')), ['a', 'b']],
    ['the name of a class', (api) => api.nameOf(Person), 'Person'],
    ['an own constructor', (api) => api.typeOf({ constructor: String }), 'Object'],
  ];

  test.each(CORRECTIONS)('corrected: %s', (_, run, returned) => {
    expect(outcomeOf(() => run(sanitize))).toEqual({ returned });
    expect(outcomeOf(() => run(original))).not.toEqual({ returned });
  });
});

test.each(Object.entries(ODD))('%s is passed over', (_, [value]) => {
  expect(sanitize([value, 'a'], [String])).toEqual(['a']);
  expect(sanitize.nameOf(value)).toBeTypeOf(typeof value === 'function' ? 'string' : 'boolean');
});
