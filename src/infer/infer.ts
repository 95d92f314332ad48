// The static type of what a type description accepts.
import type { Arity } from '../expression/syntax-tree.js';
import type { StandardSchema } from '../match/schema-matcher.js';
import type { Bound, Bounds, InstanceofBounds, NameBounds } from './names.js';
import type { Expression, IsRest, ParseExpression, Term } from './parser.js';
import type { AnyFunction, BuiltType } from './type.js';

type ArrayOf<Item> = [Item] extends [never] ? never : Item[];

type FromTerms<Terms, Side extends Bound> =
  Terms extends Term<infer Form, infer Content> ?
    Form extends 'literal' ? Content
    : Form extends 'name' ? NameBounds<Content>[Side]
    : Form extends 'instanceof' ? InstanceofBounds<Content>[Side]
    : ArrayOf<FromTerms<Content, Side>>
  : never;

type NoKeys = Record<never, never>;

/** False for `string`, and for a pattern such as `${string}[]`. */
export type IsLiteral<Text extends string> = NoKeys extends Record<Text, 0> ? false : true;

type FromExpression<Source extends string, Side extends Bound> =
  IsLiteral<Source> extends false ? Bounds<unknown>[Side]
  : Source extends '' ? unknown
  : ParseExpression<Source> extends Expression<infer Terms, infer Optional> ?
    FromTerms<Terms, Side> | (Optional extends true ? undefined : never)
  : Bounds<unknown>[Side];

export type IsAny<Type> = 0 extends 1 & Type ? true : false;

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

type ClassBounds<Class> =
  // A variable typed as some function could hold any class.
  'prototype' extends keyof Class ?
    AnyFunction extends Class ? Bounds<unknown>
    : [BuiltInName<Class>] extends [never] ? Bounds<Constructed<Class>>
    : NameBounds<BuiltInName<Class>>
  : Bounds<Constructed<Class>>;

/** The static type of a class's instances. */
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

export type IsUnion<Type, Whole = Type> =
  Type extends unknown ?
    [Whole] extends [Type] ?
      false
    : true
  : never;

/** What any of a list of types accepts. Nothing is certain of a list whose members are not fixed. */
type FromList<Types extends readonly unknown[], Side extends Bound> =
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
export type Infer<Type> =
  // For a type parameter the first test waits, so that a user's declarations say `Infer<…>`.
  Type extends unknown ?
    IsAny<Type> extends true ?
      unknown
    : From<Type, 'value'>
  : never;

/** The values that a type description never refuses. */
export type Certain<Type> = IsUnion<Type> extends false ? From<Type, 'certain'> : never;

/** Whether a type description stands for one argument, an optional one, or the rest. */
export type ArityOf<Type> =
  Type extends BuiltType<unknown, unknown, infer Use extends Arity> ? Use
  : Type extends string ?
    IsRest<Type> extends true ? 'rest'
    : ParseExpression<Type> extends Expression<unknown, true> ? 'optional'
    : 'required'
  : 'required';
