import { runInNewContext } from 'node:vm';
import { argumentsOf } from './calls.js';

export class Person {}
export class Employee extends Person {}
export function Legacy() {}

export const foreign = (source) => runInNewContext(source);

export const explode = () => {
  throw new Error('The value was run.');
};

export function revoked(target) {
  const { proxy, revoke } = Proxy.revocable(target, {});
  revoke();
  return proxy;
}

/** One or more of every kind of everyday value, by a label. */
export const ORDINARY = {
  undefined: undefined,
  null: null,
  text: 'text',
  'empty string': '',
  'boxed string': new String('text'),
  one: 1,
  zero: 0,
  fraction: -1.5,
  NaN: NaN,
  Infinity: Infinity,
  'boxed number': new Number(0),
  true: true,
  false: false,
  bigint: 1n,
  symbol: Symbol('symbol'),
  object: { a: 1 },
  'object from an object': Object.create({ a: 1 }),
  array: [1, 'a'],
  'empty array': [],
  arguments: argumentsOf(1),
  function: function named() {},
  arrow: () => {},
  class: Person,
  date: new Date(0),
  'invalid date': new Date(NaN),
  regexp: /a/,
  error: new Error('e'),
  'type error': new TypeError('e'),
  map: new Map(),
  set: new Set(),
  promise: Promise.resolve(),
  buffer: Buffer.alloc(1),
  bytes: new Uint8Array(1),
  url: new URL('file:///'),
  collator: new Intl.Collator(),
  person: new Person(),
  employee: new Employee(),
  legacy: new Legacy(),
  'array subclass': new (class List extends Array {})(),
  Math: Math,
};

const everyTrap = Object.fromEntries(Object.getOwnPropertyNames(Reflect).map((trap) => [trap, explode]));
const endless = () => new Proxy({}, { getPrototypeOf: endless });
const getters = (...keys) => Object.fromEntries(keys.map((key) => [key, { get: explode, enumerable: true }]));
const cyclic = [];
cyclic.push(cyclic);

/** Values that break a careless check, each with the name that messages give it. */
export const ODD = {
  'no prototype': [Object.create(null), 'Object'],
  'child of no prototype': [Object.create(Object.create(null)), 'Object'],
  'Object.prototype': [Object.prototype, 'Object'],
  'own toString': [JSON.parse('{"toString":1}'), 'Object'],
  'own __proto__': [JSON.parse('{"__proto__":null}'), 'Object'],
  'own constructor': [{ constructor: { name: 'String' } }, 'Object'],
  'null constructor': [Object.create({ constructor: null }), 'Object'],
  'prints as arguments': [{ toString: () => '[object Arguments]' }, 'Object'],
  'tagged as arguments': [{ [Symbol.toStringTag]: 'Arguments', callee: 1 }, 'Object'],
  'tagged as a date': [{ [Symbol.toStringTag]: 'Date' }, 'Object'],
  'throwing getters': [
    Object.create(Object.prototype, getters('constructor', 'then', 'a', Symbol.toStringTag, Symbol.iterator)),
    'Object',
  ],
  'inherited throwing constructor': [Object.create(Object.create({}, getters('constructor'))), 'Object'],
  'array of a symbol': [[Symbol()], 'Array'],
  'array with a throwing item': [Object.defineProperties([], getters(0)), 'Array'],
  'array that holds itself': [cyclic, 'Array'],
  'array with no prototype': [Object.setPrototypeOf([1], null), 'Object'],
  'sparse array': [Array(100_000), 'Array'],
  'async function': [async () => {}, 'AsyncFunction'],
  'generator function': [function* () {}, 'GeneratorFunction'],
  'function with no prototype': [Object.setPrototypeOf(() => {}, null), 'Object'],
  generator: [(function* () {})(), 'Generator'],
  'async generator': [(async function* () {})(), 'AsyncGenerator'],
  'anonymous class': [new (class {})(), 'anonymous'],
  'static name method': [
    new (class {
      static name() {}
    })(),
    'anonymous',
  ],
  'static name getter': [new (Object.defineProperties(class Named {}, getters('name')))(), 'anonymous'],
  'symbol as a name': [new (Object.defineProperty(class {}, 'name', { value: Symbol() }))(), 'anonymous'],
  'fake date': [Object.create(Date.prototype), 'Date'],
  'revoked object': [revoked({}), 'Proxy'],
  'revoked array': [revoked([]), 'Proxy'],
  'revoked function': [revoked(() => {}), 'Proxy'],
  'child of a revoked proxy': [Object.create(revoked({})), 'Proxy'],
  'hostile proxy': [new Proxy({}, everyTrap), 'Proxy'],
  'hostile array proxy': [new Proxy([], everyTrap), 'Proxy'],
  'symbol as a length': [new Proxy([], { get: () => Symbol() }), 'Array'],
  'endless prototypes': [endless(), 'Proxy'],
  'foreign array': [foreign('[1]'), 'Array'],
  'foreign object': [foreign('({})'), 'Object'],
  'foreign arguments': [foreign('(function () { return arguments; })()'), 'arguments'],
  'module namespace': [await import('node:path'), 'Object'],
};
