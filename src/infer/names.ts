// The static type of each class name and keyword.
import type { Keyword } from '../match/keywords.js';
import type { AnyFunction } from './type.js';

/**
 * Which set of values is inferred. `value` covers everything that the check may accept. `certain` is the part
 * of it that the check always accepts, which is all that the else-branch of a type guard may drop.
 */
export type Extent = 'value' | 'certain';
export type Inferred<Value, Certain = never> = { value: Value; certain: Certain };

/** Names whose check accepts every value of the static type. */
interface CertainNames {
  string: string;
  number: number;
  boolean: boolean;
  bigint: bigint;
  symbol: symbol;
  null: null;
  undefined: undefined;
  function: AnyFunction;
  any: unknown;
  unknown: unknown;
  never: never;
  falsy: false | 0 | 0n | '' | null | undefined;
  objectable: object;
  primitive: string | number | boolean | bigint | symbol | null | undefined;
  iterable: Iterable<unknown>;
  thenable: PromiseLike<unknown>;
  propertykey: PropertyKey;
  arraylike: ArrayLike<unknown>;
  asynciterable: AsyncIterable<unknown>;
  promiselike: PromiseLike<unknown>;
}

/** Keywords whose check may refuse a value of the static type, as `integer` refuses some numbers. */
interface NarrowerNames {
  void: void;
  truthy: NonNullable<unknown>;
  instance: object;
  arguments: IArguments;
  integer: number;
  natural: number;
  finite: number;
  validdate: Date;
  arraybufferview: ArrayBufferView;
}

interface Classes {
  object: object;
  array: unknown[];
  date: Date;
  regexp: RegExp;
  error: Error;
  map: Map<unknown, unknown>;
  set: Set<unknown>;
  weakmap: WeakMap<object, unknown>;
  weakset: WeakSet<object>;
  promise: Promise<unknown>;
  arraybuffer: ArrayBuffer;
  dataview: DataView;
  int8array: Int8Array;
  uint8array: Uint8Array;
  uint8clampedarray: Uint8ClampedArray;
  int16array: Int16Array;
  uint16array: Uint16Array;
  int32array: Int32Array;
  uint32array: Uint32Array;
  float32array: Float32Array;
  float64array: Float64Array;
  bigint64array: BigInt64Array;
  biguint64array: BigUint64Array;
}

/** Classes that the compiler cannot tell from their parent. */
interface Subclasses {
  asyncfunction: AnyFunction;
  generatorfunction: AnyFunction;
  buffer: Uint8Array;
  evalerror: EvalError;
  rangeerror: RangeError;
  referenceerror: ReferenceError;
  syntaxerror: SyntaxError;
  typeerror: TypeError;
  urierror: URIError;
}

// Fails to compile if a keyword is missing from both `CertainNames` and `NarrowerNames`.
type KeywordNames = Pick<NarrowerNames, Exclude<Keyword, keyof CertainNames>>;

type Names = KeywordNames & Classes & Subclasses;

// A class name has no `certain` part: the check refuses subclasses, which the static type includes.
export type InferredFromName<Name> =
  Name extends keyof CertainNames ? Inferred<CertainNames[Name], CertainNames[Name]>
  : Name extends keyof Names ? Inferred<Names[Name]>
  : Inferred<unknown>;

/** Classes that a program has only with the types of Node or of a browser, by their global names. */
interface HostClasses {
  abortsignal: 'AbortSignal';
  blob: 'Blob';
  buffer: 'Buffer';
  url: 'URL';
  urlsearchparams: 'URLSearchParams';
}

type HostInstance<GlobalName extends string, Otherwise> =
  typeof globalThis extends Record<GlobalName, abstract new (...args: never) => infer Instance> ? Instance
  : Otherwise;

/** For a name in a signature or a definition, where a class includes its subclasses. */
export type InferredFromScopedName<Name> =
  Name extends keyof HostClasses ? Inferred<HostInstance<HostClasses[Name], InferredFromName<Name>['value']>>
  : Name extends Exclude<keyof Classes, 'object'> ? InferredFromInstanceof<Name>
  : InferredFromName<Name>;

export type InferredFromInstanceof<Name> =
  Name extends keyof Classes ? Inferred<Classes[Name], Classes[Name]>
  : Name extends keyof Subclasses ? Inferred<Subclasses[Name]>
  : Inferred<unknown>;
