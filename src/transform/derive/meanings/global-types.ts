// The names that a file uses and does not declare.
import {
  ANY,
  FUNCTION,
  needsCompiler,
  OBJECT,
  type Primitive,
  primitive,
  unchecked,
} from '../annotations/annotation.js';
import { withMethods } from './instances.js';
import {
  ANY_ITEM,
  formsOf,
  type Lazy,
  type Meaning,
  NOT_NULLISH,
  PROPERTY_KEY,
  type Shape,
  unionOf,
  within,
} from './meaning.js';
import { type Generic, UTILITY_TYPES } from './utility-types.js';

const word = (name: string): Meaning => ({ type: 'word', word: name });

function shapeWith(key: string, value: Meaning): Shape {
  return { ...NOT_NULLISH, properties: new Map([[key, { value: () => value, isOptional: false }]]) };
}

const words = (list: string): string[] => list.split(/\s+/);

const CLASSES = words(`Date RegExp Error WeakMap WeakSet WeakRef DataView SharedArrayBuffer
  Int8Array Uint8Array Uint8ClampedArray Int16Array Uint16Array Int32Array Uint32Array
  Float32Array Float64Array BigInt64Array BigUint64Array`);

/** To the compiler, any error is each of these. */
const ERRORS = words('TypeError RangeError SyntaxError ReferenceError EvalError URIError');

/** Projects have classes of their own by these names, and polyfills stand in for them. */
const OBJECTS = words(`Request Response Headers FormData Blob File Event EventTarget EventEmitter AbortSignal
  AbortController ReadableStream WritableStream TransformStream Element HTMLElement Document Window Worker MessagePort
  XMLHttpRequest WebSocket PropertyDescriptor IArguments`);

const CONSTRUCTORS = words('Array Boolean Date Error Function Map Number Object Promise RegExp Set String');

const TYPES: Record<string, Meaning> = {
  ...Object.fromEntries(CLASSES.map((name) => [name, word(name)])),
  ...Object.fromEntries(ERRORS.map((name) => [name, word('Error')])),
  ...Object.fromEntries(
    OBJECTS.map((name) => [name, within(OBJECT, { reason: `${name} is only checked to be an object.` })]),
  ),
  ...Object.fromEntries(CONSTRUCTORS.map((name) => [`${name}Constructor`, FUNCTION])),
  PromiseConstructorLike: FUNCTION,
  // To TypeScript these are object types, which a primitive fits.
  String: within(primitive('string')),
  Number: within(primitive('number')),
  Boolean: within(primitive('boolean')),
  BigInt: within(primitive('bigint')),
  Symbol: within(primitive('symbol')),
  Function: FUNCTION,
  CallableFunction: FUNCTION,
  NewableFunction: FUNCTION,
  Object: NOT_NULLISH,
  PropertyKey: PROPERTY_KEY,
  Promise: word('thenable'),
  PromiseLike: word('thenable'),
  Iterable: word('iterable'),
  IterableIterator: word('iterable'),
  Generator: word('iterable'),
  Iterator: withMethods('Iterator', ['next']),
  AsyncIterator: withMethods('AsyncIterator', ['next']),
  AsyncGenerator: withMethods('AsyncGenerator', ['next']),
  AsyncIterable: {
    type: 'instance',
    name: 'AsyncIterable',
    test: "typeof value?.[globalThis.Symbol.asyncIterator] === 'function'",
  },
  ArrayLike: shapeWith('length', primitive('number')),
  TemplateStringsArray: { type: 'array', item: () => primitive('string') },
  RegExpMatchArray: { type: 'array', item: ANY_ITEM },
  RegExpExecArray: { type: 'array', item: ANY_ITEM },
  ReadonlyMap: withMethods('ReadonlyMap', ['get', 'has']),
  ReadonlySet: withMethods('ReadonlySet', ['has']),
  // For years the compiler took any typed array for an ArrayBuffer.
  ArrayBuffer: { type: 'instance', name: 'ArrayBuffer', test: "typeof value?.byteLength === 'number'" },
  ArrayBufferLike: {
    type: 'instance',
    name: 'ArrayBufferLike',
    test: "typeof value?.byteLength === 'number'",
  },
  ArrayBufferView: {
    type: 'instance',
    name: 'ArrayBufferView',
    test: "typeof value?.byteOffset === 'number'",
  },
  // A minifier renames the polyfills of these.
  Buffer: withMethods('Buffer', ['readUInt8']),
  URL: { type: 'instance', name: 'URL', test: "typeof value?.href === 'string'" },
  URLSearchParams: withMethods('URLSearchParams', ['getAll']),
};

const array: Generic = (item) => ({ type: 'array', item });

const GENERICS: Record<string, Generic> = {
  ...UTILITY_TYPES,
  Array: array,
  ReadonlyArray: array,
  Set: (item) => ({ type: 'set', item }),
  Map: (key, value) => ({ type: 'map', key, value }),
};

const COMPUTED = words('ReturnType Parameters ConstructorParameters InstanceType Awaited ThisParameterType');

/** `Object<K, V>` is a record, and `Object<V>` some object. */
function docObject([key, value]: Lazy[]): Meaning {
  const isForStrings =
    value !== undefined &&
    formsOf(key()).every((form) => form.type === 'primitive' && form.name === 'string');
  return isForStrings ? UTILITY_TYPES.Record(key, value) : OBJECT;
}

/** In JSDoc, people write these and the next in any case. */
const DOC_PRIMITIVES: Record<string, Primitive> = {
  string: 'string',
  number: 'number',
  int: 'number',
  integer: 'number',
  float: 'number',
  double: 'number',
  boolean: 'boolean',
  bool: 'boolean',
  null: 'null',
  undefined: 'undefined',
};

const DOC_CLASSES = words('Function Array Promise Date RegExp Error Buffer');

const own = <Value>(table: Record<string, Value>, name: string): Value | undefined =>
  Object.hasOwn(table, name) ? table[name] : undefined;

export function globalType(name: string, typeArguments: Lazy[]): Meaning {
  const [first = (): Meaning => ANY, second = (): Meaning => ANY] = typeArguments;
  const known = own(GENERICS, name)?.(first, second) ?? own(TYPES, name);
  if (known) return known;
  if (COMPUTED.includes(name)) return needsCompiler(name);
  return unchecked(`${name} is not declared in its file, imported there, or a known global.`);
}

export function globalDocType(name: string, typeArguments: Lazy[]): Meaning {
  const lowerName = name.toLowerCase();
  if (lowerName === 'object') return docObject(typeArguments);
  if (lowerName === 'any' || lowerName === 'mixed') return ANY;
  const primitiveName = own(DOC_PRIMITIVES, lowerName);
  if (primitiveName) return primitive(primitiveName);
  // `Array<string, number>` is no type, and both are surely meant to pass.
  if (lowerName === 'array' && typeArguments.length > 1) {
    return array(() => unionOf(...typeArguments.map((each) => each())), ANY_ITEM);
  }
  return globalType(DOC_CLASSES.find((each) => each.toLowerCase() === lowerName) ?? name, typeArguments);
}
