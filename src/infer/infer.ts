// The static type of what a type description accepts.
import type { Arity } from '../expression/syntax-tree.js';
import type { StandardSchema } from '../match/standard-schema.js';
import type { ArityOfText } from './defined.js';
import type { FromText } from './from-syntax.js';
import type { Extent, Inferred, InferredFromName } from './names.js';
import type { IsAny, IsUnion } from './predicates.js';
import type { AnyFunction, Branded } from './type.js';

type NotAny<Value> = IsAny<Value> extends true ? unknown : Value;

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

type InferredFromClass<Class> =
  // A variable typed as some function could hold any class.
  'prototype' extends keyof Class ?
    AnyFunction extends Class ? Inferred<unknown>
    : [BuiltInName<Class>] extends [never] ? Inferred<Constructed<Class>>
    : InferredFromName<BuiltInName<Class>>
  : Inferred<Constructed<Class>>;

/** The static type of a class's instances. */
export type InstanceOf<Class> = InferredFromClass<Class>['value'];

// The value is checked, not replaced, so it has the schema's input type.
type SchemaInput<Schema extends StandardSchema> =
  Schema['~standard'] extends { types?: { input: infer Input } | undefined } ? NotAny<Input> : unknown;

type FromMember<Type, Side extends Extent> =
  Type extends null | undefined ? Type
  : Type extends Branded ? Type['~typeof-args'][Side]
  : Type extends StandardSchema ? Inferred<SchemaInput<Type>>[Side]
  : Type extends AnyFunction ? InferredFromClass<Type>[Side]
  : Inferred<unknown>[Side];

/** What any of a list of types accepts. Nothing is certain of a list whose members are not fixed. */
type FromList<Types extends readonly unknown[], Side extends Extent> =
  [Side, number] extends ['certain', Types['length']] ? never
  : { [Index in keyof Types]: Side extends 'value' ? Infer<Types[Index]> : Certain<Types[Index]> }[number];

type From<Type, Side extends Extent> =
  Type extends string ? FromText<Type, Side>
  : Type extends readonly [] ? unknown
  : Type extends readonly unknown[] ? FromList<Type, Side>
  : FromMember<Type, Side>;

/**
 * The static type of the values that a type description accepts; `unknown` where that cannot be known.
 * @example type Age = Infer<'number|null'>; // number | null
 */
export type Infer<Type> =
  // For a type parameter, the compiler defers this outer test, so a user's declarations say `Infer<…>` unexpanded.
  Type extends unknown ?
    IsAny<Type> extends true ?
      unknown
    : From<Type, 'value'>
  : never;

/** The values that a type description never refuses. */
export type Certain<Type> = IsUnion<Type> extends false ? From<Type, 'certain'> : never;

/** Whether a type description stands for one argument, an optional one, or the rest. */
export type ArityOf<Type> =
  Type extends Branded<unknown, unknown, infer OwnArity extends Arity> ? OwnArity
  : Type extends string ? ArityOfText<Type>
  : 'required';

/** What `bindArguments` puts in an empty slot of this type. */
export type FallbackOf<Type> =
  Type extends Branded<unknown, unknown, Arity, infer Fallback> ? Fallback : undefined;
