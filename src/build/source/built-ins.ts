// How generated code recognises each built-in class and interface.

/** The result of `typeof` for each key. `@@iterator` stands for `Symbol.iterator`. */
export type Members = Readonly<Record<string, 'function' | 'number' | 'string'>>;

export interface BuiltIn {
  /**
   * A `universal` class is a global in every engine, so generated code may name it. `language` is for the other types
   * of ECMAScript, which a project cannot redeclare, and `host` for those of browsers and Node.
   */
  origin: 'universal' | 'language' | 'host';
  /** For an annotation of this type, any value with these members passes. If the list is empty, any object does. */
  members?: Members;
  /** Some members of a class, enough to tell it from the others. An object that has them stands for an instance. */
  sample?: Members;
  /** Whether only its `Symbol.toStringTag` tells it from others, as for the compiler. */
  isToldByTag?: boolean;
  /** The class that the compiler cannot tell it from. */
  sameAs?: string;
}

export const methods = (...keys: string[]): Members =>
  Object.fromEntries(keys.map((key) => [key, 'function']));

const each = (names: string, builtIn: BuiltIn): [string, BuiltIn][] =>
  names.split(/\s+/).map((name) => [name, builtIn]);

const universal = (sample?: Members): BuiltIn => ({ origin: 'universal', sample });
const language = (sample?: Members): BuiltIn => ({ origin: 'language', sample });

const ERROR: BuiltIn = { origin: 'universal', sameAs: 'Error' };

// For years the compiler took any typed array for an ArrayBuffer.
const BUFFER: Members = { byteLength: 'number' };

export const TYPED_ARRAYS = `Uint8Array Int32Array Uint32Array Float32Array Float64Array Int8Array
  Uint8ClampedArray Int16Array Uint16Array BigInt64Array BigUint64Array`.split(/\s+/);

/** The commonest classes come first. */
export const BUILT_INS: ReadonlyMap<string, BuiltIn> = new Map([
  ...each('Object', universal()),
  ...each('Array', universal({ ...methods('concat', 'join'), length: 'number' })),
  ...each('Date', universal(methods('getTime'))),
  ...each('RegExp', universal(methods('exec'))),
  ...each('Error', universal({ name: 'string', message: 'string' })),
  ...each('TypeError RangeError SyntaxError', ERROR),
  ...each('Map', universal(methods('get', 'clear'))),
  ...each('Set', universal(methods('add', 'clear'))),
  ...each('Promise', { origin: 'universal', members: methods('then') }),
  ...each('Function', universal()),
  ...each('WeakMap', universal(methods('get', 'has'))),
  ...each('WeakSet', universal(methods('add', 'has'))),
  ...each('ArrayBuffer', { origin: 'universal', members: BUFFER }),
  ...each('DataView', universal(methods('getUint8'))),
  ...each(TYPED_ARRAYS.join(' '), { ...universal(methods('subarray')), isToldByTag: true }),
  ...each('ReferenceError EvalError URIError', ERROR),

  // Hardened pages lack `WeakRef`, and those that are not cross-origin isolated lack `SharedArrayBuffer`.
  ...each('WeakRef', language(methods('deref'))),
  ...each('SharedArrayBuffer', language(BUFFER)),
  // Their primitives pass too.
  ...each('String', language(methods('charAt'))),
  ...each('Number', language(methods('toFixed'))),
  ...each('Boolean', language(methods('valueOf'))),
  ...each('BigInt Symbol', { origin: 'language', isToldByTag: true }),
  ...each('PromiseLike', { origin: 'language', members: methods('then') }),
  ...each('Iterable', { origin: 'language', members: methods('@@iterator') }),
  ...each('AsyncIterable', { origin: 'language', members: methods('@@asyncIterator') }),
  ...each('Iterator AsyncIterator', { origin: 'language', members: methods('next') }),
  ...each('Generator IterableIterator', { origin: 'language', members: methods('next', '@@iterator') }),
  ...each('AsyncGenerator AsyncIterableIterator', {
    origin: 'language',
    members: methods('next', '@@asyncIterator'),
  }),
  ...each('ReadonlyMap', { origin: 'language', members: methods('get', 'has') }),
  ...each('ReadonlySet', { origin: 'language', members: methods('has') }),
  ...each('ArrayLike', { origin: 'language', members: { length: 'number' } }),
  ...each('ArrayBufferLike', { origin: 'language', members: BUFFER }),
  ...each('ArrayBufferView', { origin: 'language', members: { byteOffset: 'number' } }),
  ...each('PropertyDescriptor IArguments', { origin: 'language', members: {} }),

  // These are not told by identity or name, since packages have their own copies, which a minifier renames.
  ...each('Buffer', { origin: 'host', members: methods('readUInt8') }),
  ...each('URL', { origin: 'host', members: { href: 'string' } }),
  ...each('URLSearchParams', { origin: 'host', members: methods('getAll') }),
  ...each(
    `Request Response Headers FormData Blob File Event EventTarget EventEmitter AbortSignal AbortController
    ReadableStream WritableStream TransformStream Element HTMLElement Document Window Worker MessagePort
    XMLHttpRequest WebSocket`,
    { origin: 'host', members: {} },
  ),

  // The classes of Node's modules. Node itself also recognises them by their methods.
  ...each('node:Stream node:EventEmitter', { origin: 'host', members: methods('on') }),
  ...each('node:Readable', { origin: 'host', members: methods('pipe') }),
  ...each('node:Writable', { origin: 'host', members: methods('write') }),
  ...each('node:Duplex node:Transform', { origin: 'host', members: methods('pipe', 'write') }),
]);
