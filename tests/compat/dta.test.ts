import { expect, test } from 'vitest';
import dta from '../../src/entries/dta.js';
import { argumentsOf, errorOf } from '../support/calls.js';
import { Employee, foreign, ODD, Person } from '../support/values.js';

const done = () => {};

test('takes its two arguments in either order, as arguments or an array', () => {
  const translator = { string: 'url', number: 'timeout', function: 'done' };
  expect(dta(translator, argumentsOf(done, '/'))).toStrictEqual({ url: '/', done });
  expect(dta([5, '/'], translator)).toStrictEqual({ url: '/', timeout: 5 });
});

test.each([
  ['boolean', false],
  ['number', 0],
  ['string', ''],
  ['function', done],
  ['object', {}],
  ['object', null],
  ['object', new Date()],
  ['array', []],
  ['array', foreign('[]')],
  ['error', new TypeError()],
  ['regExp', /a/],
  ['argument', argumentsOf()],
])('the type %s takes %o', (type, value) => {
  const types = ['boolean', 'number', 'string', 'function', 'object', 'array', 'error', 'regExp', 'argument'];
  expect(dta(Object.fromEntries(types.map((name) => [name, name])), [value])).toStrictEqual({
    [type]: value,
  });
});

test('names are given in turn, and a [list] takes all that remain', () => {
  expect(dta({ string: ['first', 'last'] }, ['a'])).toStrictEqual({ first: 'a' });
  expect(dta({ number: ['base', '[factors]'], string: 'unit' }, [1, 2, 'm', 3])).toStrictEqual({
    base: 1,
    factors: [2, 3],
    unit: 'm',
  });
  expect(dta({ number: '[all]' }, Array(200_000).fill(1)).all).toHaveLength(200_000);
});

test('prototypes add types, which come before the basic ones', () => {
  class Failure extends Error {}
  const translator = {
    prototypes: { person: Person, own: Failure },
    person: 'who',
    own: 'why',
    object: 'how',
  };
  const [who, why] = [new Employee(), new Failure()];
  expect(dta(translator, [{}, why, who])).toStrictEqual({ who, why, how: {} });
});

test('a prototype with the name of a basic type replaces it', () => {
  const translator = { prototypes: { error: TypeError }, error: 'error', object: 'other' };
  const [error, other] = [new TypeError(), new Error()];
  expect(dta(translator, [other, error])).toStrictEqual({ error, other });
});

test('the function form can be called again, keeps this, and leaves its translator alone', () => {
  const translator = Object.freeze({ mandatory: 'first', string: Object.freeze(['first', 'last']) });
  function body(params) {
    return [this, params];
  }
  for (const wrapped of [dta(translator, body), dta(body, translator)]) {
    expect(wrapped.call(done, 'a', 'b')).toEqual([done, { first: 'a', last: 'b' }]);
    expect(wrapped('c')).toEqual([undefined, { first: 'c' }]);
  }
});

test('a class that the platform lacks is passed over', () => {
  expect(
    dta({ prototypes: { buffer: undefined, array: null }, string: 's', array: 'a' }, ['x', []]),
  ).toStrictEqual({ s: 'x', a: [] });
});

test('a [list] can share its name with another type', () => {
  const translator = { boolean: 'x', array: 'x', number: '[x]' };
  expect(dta(translator, [false, 1, 2])).toStrictEqual({ x: [1, 2] });
  expect(dta(translator, [1, true])).toStrictEqual({ x: true });
  expect(dta(translator, [Object.freeze([0]), 1])).toStrictEqual({ x: [0, 1] });
});

test('a translator can inherit its keys', () => {
  class Translator {
    get string() {
      return ['url'];
    }
  }
  const inherited = Object.create({ prototypes: { person: Person }, person: 'who', mandatory: 'who' });
  expect(dta(new Translator(), ['/'])).toStrictEqual({ url: '/' });
  expect(dta(inherited, [new Person()])).toStrictEqual({ who: new Person() });
});

test('any name is an ordinary key', () => {
  expect(Object.keys(dta({ object: '__proto__', number: '[constructor]' }, [{}, 1]))).toEqual([
    '__proto__',
    'constructor',
  ]);
  expect(() => dta({ mandatory: 'toString' }, [])).toThrow("'toString' is mandatory");
});

test.each([
  [{ string: 'url' }, ['a', 'b'], 'Can not handle argument number 1'],
  [{ string: 'url' }, ['a', {}], 'Can not handle argument number 1'],
  [{ object: 'options' }, [[]], 'Can not handle argument'],
  [{ error: 'error' }, [new Error(), new Error()], 'Can not handle argument'],
  [{ prototypes: { person: Person }, object: 'options' }, [new Person()], 'Can not handle argument'],
  [
    { mandatory: ['done', 'url'], string: 'url', function: 'done' },
    [done],
    "'url' is mandatory, but not set.",
  ],
  [{ mandatory: 'all', number: '[all]' }, [], "'all' is mandatory, but not set."],
  ['string', [], 'Can not handle translator object'],
  [[], [], 'Can not handle translator object'],
  [{}, 'text', 'Can not handle arguments'],
])('%o with %o', (translator, args, message) => {
  expect(errorOf(() => dta(translator, args))).toStrictEqual(new Error(message));
});

test.each(Object.entries(ODD))('%s gets a name', (_, [value]) => {
  expect(Object.keys(dta({ object: 'it', array: 'it', function: 'it', argument: 'it' }, [value]))).toEqual([
    'it',
  ]);
});
