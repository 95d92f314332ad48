import { expect, test } from 'vitest';
import * as api from '../../src/index.js';
import { errorOf, reportOn } from '../support/calls.js';
import { explode, foreign, ODD, Person } from '../support/values.js';

const { anyOf, arrayOf, instanceOf, ofType, oneOf, optional, shape, where } = api;

const TYPES = [
  ...['string', 'object', 'array', 'function', 'truthy', 'falsy', 'instance', 'objectable', 'arguments', 'x'],
  ...['integer', 'natural', 'finite', 'primitive', 'iterable', 'thenable', 'validdate', 'instanceof error'],
  ...['"a"', 'number[]', 'array[][]', 'null?', /^X/, /arguments|instance/, Object, Person, [Date, null]],
  ...[anyOf('string', Date), arrayOf(Symbol), instanceOf(Error), oneOf([1]), optional(Date)],
  ...[shape({ a: 'number' }), shape({}, { exact: true }), shape({ a: shape({ b: 'any' }) })],
  where('number', explode, 'never reached'),
];

test.each(Object.entries(ODD))('%s gets one verdict from every function', (_, [value, name]) => {
  expect(reportOn(value, 'symbol').actual).toBe(name);
  for (const type of TYPES) {
    const passes = ofType(value, type);
    expect(passes).toBeTypeOf('boolean');
    expect(api.typeofArguments([value], [type], () => {})).toBe(passes);
    expect(api.typeofProperties({ value }, { value: type }, () => {})).toBe(passes);
    const calls = [
      () => api.assertType(value, type),
      () => api.typed([type], () => {})(value),
      () => api.bindArguments([value], [type]),
      () => api.bindArguments([value], [type], { anyOrder: true }),
    ];
    for (const call of calls) {
      if (passes) call();
      else expect(errorOf(call).code).toBe('ERR_INVALID_ARG_TYPE');
    }
  }
});

test("to name a value, nothing is run but its prototype's `constructor` getter, once", () => {
  const touched = [];
  const spy = (key) => ({
    get() {
      touched.push([this === value ? 'value' : 'prototype', key]);
    },
  });
  const keys = ['constructor', 'toString', 'valueOf', 'name', Symbol.toStringTag, Symbol.toPrimitive];
  const descriptors = Object.fromEntries(keys.map((key) => [key, spy(key)]));
  const value = Object.create(Object.create(Object.prototype, descriptors), descriptors);
  for (const type of ['string', 'arguments', 'instance', 'validdate', /X/, Date]) reportOn(value, type);
  expect(touched).toEqual([['prototype', 'constructor']]);
});

test("a check of an array's class reads none of it", () => {
  expect(api.typeofArguments([new Proxy([], { get: explode, ownKeys: explode })], ['array'])).toBe(true);
});

test('a getter that throws fails even `any`, at its path', () => {
  const [object] = ODD['throwing getters'];
  expect(reportOn(object, shape({ a: 'any' })).message).toContain('At a, [unreadable] has been found');
  expect(reportOn(ODD['array with a throwing item'][0], 'any[]').path).toEqual([0]);
  expect(errorOf(() => api.typeofProperties(object, { a: 'any' })).actual).toBe('unreadable');
});

test('a value that changes between the check and the report is still reported', () => {
  const changing = (holder, key) => {
    let reads = 0;
    return Object.defineProperty(holder, key, { get: () => (reads++ ? 1 : 'a') });
  };
  expect(reportOn(changing([], 0), 'number[]').actual).toBe('Array');
  expect(reportOn(changing({}, 'a'), shape({ a: 'number' })).actual).toBe('Object');
});

test.each([
  'Object',
  'Array',
  'Date',
  'RegExp',
  'Error',
  'TypeError',
  'Map',
  'Set',
  'WeakMap',
  'Uint8Array',
  'String',
])('a %s from another realm is one', (name) => {
  const value = foreign(`new ${name}()`);
  for (const type of [globalThis[name], [globalThis[name]], name, instanceOf(globalThis[name])]) {
    expect(ofType(value, type)).toBe(true);
  }
  expect(ofType(value, 'instance')).toBe(false);
});

test("a class that only shares a built-in's name is not that built-in", () => {
  const value = new (class Map {})();
  expect([Map, instanceOf(Map), 'map', 'instance'].map((type) => ofType(value, type))).toEqual([
    false,
    false,
    true,
    true,
  ]);
});

test('every function is a function, and its own class tells them apart', () => {
  const values = [() => {}, async () => {}, function* () {}];
  const verdicts = (type) => values.map((value) => ofType(value, type));
  expect(verdicts('function')).toEqual([true, true, true]);
  expect(verdicts('asyncfunction')).toEqual([false, true, false]);
  expect(verdicts(/^Function$/)).toEqual([true, false, false]);
});
