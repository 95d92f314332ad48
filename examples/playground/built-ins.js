// The only names that a user can write in the fields. Nothing is looked up on the global object.
/* exported CONSTANTS, FUNCTIONS, CONSTRUCTORS, CLASSES */

const byName = (...groups) => new Map(groups.flat().map((Class) => [Class.name, Class]));

const CONSTANTS = new Map([
  ['undefined', undefined],
  ['NaN', NaN],
  ['Infinity', Infinity],
  ['Symbol.iterator', Symbol.iterator],
]);

const FUNCTIONS = new Map([
  ['BigInt', BigInt],
  ['Date.now', Date.now],
  ['Promise.resolve', (value) => Promise.resolve(value)],
  ['Symbol', Symbol],
  ['Symbol.for', Symbol.for],
]);

/** What may follow `new` in the arguments. */
const CONSTRUCTORS = byName(
  [Date, RegExp, URL, URLSearchParams, Promise, Map, Set, WeakMap, WeakSet, WeakRef],
  [Error, TypeError, RangeError, SyntaxError, ReferenceError, EvalError, URIError, AggregateError],
  [ArrayBuffer, DataView, Int8Array, Uint8Array, Uint8ClampedArray, Int16Array, Uint16Array],
  [Int32Array, Uint32Array, Float32Array, Float64Array, BigInt64Array, BigUint64Array],
  [String, Number, Boolean, Object],
);

/** What a list of types may name. These are never called, so `Function` can be among them. */
const CLASSES = byName([...CONSTRUCTORS.values()], [Array, Function, Symbol, BigInt]);
