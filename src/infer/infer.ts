// The static type of what a type description accepts.
import type { Expression, IsRest, Parse, Term } from './parser.js';
import type { Arity } from '../expression/syntax-tree.js';
import type { StandardSchema } from '../match/schema-matcher.js';
import type { AnyFunction, BuiltType } from './type.js';

/**
 * `value` covers everything that the check accepts. `certain` is the part of it that the check never refuses:
 * all that the else-branch of a guard may drop.
 */
type Bound = 'value' | 'certain';
type Bounds<Value, Certain = never> = { value: Value; certain: Certain };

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
  falsy: false | 0 | 0n | '' | null | undefined;
  objectable: object;
  primitive: string | number | boolean | bigint | symbol | null | undefined;
  iterable: Iterable<unknown>;
  thenable: PromiseLike<unknown>;
}

interface NarrowerNames {
  truthy: NonNullable<unknown>;
  instance: object;
  arguments: IArguments;
  integer: number;
  natural: number;
  finite: number;
  validdate: Date;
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

type Names = NarrowerNames & Classes & Subclasses;

// A class by name is never certain, since it refuses its subclasses.
type NameBounds<Name> =
  Name extends keyof CertainNames ? Bounds<CertainNames[Name], CertainNames[Name]>
  : Name extends keyof Names ? Bounds<Names[Name]>
  : Bounds<unknown>;

type InstanceofBounds<Name> =
  Name extends keyof Classes ? Bounds<Classes[Name], Classes[Name]>
  : Name extends keyof Subclasses ? Bounds<Subclasses[Name]>
  : Bounds<unknown>;

export type ArrayOf<Item> = [Item] extends [never] ? never : Item[];

type FromTerms<Terms, Side extends Bound> =
  Terms extends Term<infer Kind, infer Content> ?
    Kind extends 'literal' ? Content
    : Kind extends 'name' ? NameBounds<Content>[Side]
    : Kind extends 'instanceof' ? InstanceofBounds<Content>[Side]
    : ArrayOf<FromTerms<Content, Side>>
  : never;

/** False for `string`, and for a pattern such as `${string}[]`. */
export type IsLiteral<Text extends string> = Record<never, never> extends Record<Text, 0> ? false : true;

type FromExpression<Source extends string, Side extends Bound> =
  IsLiteral<Source> extends false ? Bounds<unknown>[Side]
  : Source extends '' ? unknown
  : Parse<Source> extends Expression<infer Terms, infer Optional> ?
    FromTerms<Terms, Side> | (Optional extends true ? undefined : never)
  : Bounds<unknown>[Side];

type NotAny<Value> = 0 extends 1 & Value ? unknown : Value;

/** The name of a built-in whose instance type would be a wrapper object, or would hold `any`. */
type BuiltInName<Class> =
  Class extends StringConstructor ? 'string'
  : Class extends NumberConstructor ? 'number'
  : Class extends BooleanConstructor ? 'boolean'
  : Class extends BigIntConstructor ? 'bigint'
  : Class extends SymbolConstructor ? 'symbol'
  : [Class, FunctionConstructor] extends [FunctionConstructor, Class] ? 'function'
  : [Class, ObjectConstructor] extends [ObjectConstructor, Class] ? 'object'
  : [Class, ArrayConstructor] extends [ArrayConstructor, Class] ? 'array'
  : [Class, MapConstructor] extends [MapConstructor, Class] ? 'map'
  : [Class, SetConstructor] extends [SetConstructor, Class] ? 'set'
  : [Class, WeakMapConstructor] extends [WeakMapConstructor, Class] ? 'weakmap'
  : [Class, WeakSetConstructor] extends [WeakSetConstructor, Class] ? 'weakset'
  : [Class, PromiseConstructor] extends [PromiseConstructor, Class] ? 'promise'
  : never;

type Constructed<Class> =
  Class extends abstract new (...args: never) => infer Instance ? NotAny<Instance>
  : Class extends { prototype: infer Instance } ? NotAny<Instance>
  : unknown;

type ClassBounds<Class> =
  // A variable typed as some function could hold any class.
  'prototype' extends keyof Class ?
    AnyFunction extends Class ? Bounds<unknown>
    : [BuiltInName<Class>] extends [never] ? Bounds<Constructed<Class>>
    : NameBounds<BuiltInName<Class>>
  : Bounds<Constructed<Class>>;

export type InstanceOf<Class> = ClassBounds<Class>['value'];

// The value is checked, not replaced, so it has the schema's input type.
type SchemaInput<Schema extends StandardSchema> =
  Schema['~standard'] extends { types?: { input: infer Input } | undefined } ? NotAny<Input> : unknown;

type FromMember<Type, Side extends Bound> =
  Type extends null | undefined ? Type
  : Type extends BuiltType ? Type['~typeof-args'][Side]
  : Type extends StandardSchema ? Bounds<SchemaInput<Type>>[Side]
  : Type extends AnyFunction ? ClassBounds<Type>[Side]
  : Bounds<unknown>[Side];

type IsUnion<Type, Whole = Type> =
  Type extends unknown ?
    [Whole] extends [Type] ?
      false
    : true
  : never;

/** What any of a list of types accepts. Nothing is certain of a list whose members are not fixed. */
export type FromList<Types extends readonly unknown[], Side extends Bound> =
  [Side, number] extends ['certain', Types['length']] ? never
  : { [Index in keyof Types]: Side extends 'value' ? Infer<Types[Index]> : Certain<Types[Index]> }[number];

type From<Type, Side extends Bound> =
  Type extends string ? FromExpression<Type, Side>
  : Type extends readonly [] ? unknown
  : Type extends readonly unknown[] ? FromList<Type, Side>
  : FromMember<Type, Side>;

/**
 * The static type of the values that a type description accepts; `unknown` where that cannot be known.
 * @example type Age = Infer<'number|null'>; // number | null
 */
export type Infer<Type> = 0 extends 1 & Type ? unknown : From<Type, 'value'>;

/** The values that a type description never refuses. */
export type Certain<Type> = IsUnion<Type> extends false ? From<Type, 'certain'> : never;

export type ArityOf<Type> =
  Type extends BuiltType<unknown, unknown, infer Use extends Arity> ? Use
  : Type extends string ?
    IsRest<Type> extends true ? 'rest'
    : Parse<Type> extends Expression<unknown, true> ? 'optional'
    : 'required'
  : 'required';

type Flatten<Value> = { [Key in keyof Value]: Value[Key] } & {};

/** An object with the described properties. One that accepts `undefined` may be absent. */
export type ShapeOf<Types> = Flatten<
  {
    -readonly [Key in keyof Types as undefined extends Infer<Types[Key]> ? never : Key]: Infer<Types[Key]>;
  } & {
    -readonly [Key in keyof Types as undefined extends Infer<Types[Key]> ? Key : never]?: Infer<Types[Key]>;
  }
>;

type IsCertain<Type> = [Infer<Type>] extends [Certain<Type>] ? true : false;

export type CertainShape<Types> =
  false extends { [Key in keyof Types]: IsCertain<Types[Key]> }[keyof Types] ? never : ShapeOf<Types>;
