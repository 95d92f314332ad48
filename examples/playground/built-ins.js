// The only names that the arguments may use. Nothing is looked up on the global object.
/* exported CONSTANTS, FUNCTIONS, CLASSES */

const CONSTANTS = new Map([
  ['undefined', undefined],
  ['null', null],
  ['true', true],
  ['false', false],
  ['NaN', NaN],
  ['Infinity', Infinity],
  ['-Infinity', -Infinity],
  ['Symbol.iterator', Symbol.iterator],
]);

const FUNCTIONS = new Map([
  ['BigInt', BigInt],
  ['Date.now', Date.now],
  ['Promise.resolve', (value) => Promise.resolve(value)],
  ['Symbol', Symbol],
  ['Symbol.for', Symbol.for],
]);

const CLASSES = new Map(
  [
    [Date, RegExp, URL, Promise],
    [Map, Set, WeakMap, WeakSet, ArrayBuffer, Uint8Array],
    [Error, TypeError, RangeError, SyntaxError, ReferenceError],
    [String, Number, Boolean],
  ]
    .flat()
    .map((Class) => [Class.name, Class]),
);
