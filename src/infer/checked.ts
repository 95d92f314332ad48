// Parameter types that put a message in place of a malformed literal, so that the compile error says why.
import type { Malformed, Parse, IsRest } from './parser.js';
import type { IsLiteral } from './infer.js';

/** What the compiler shows in place of a malformed literal. */
type SyntaxMessage<Expected extends string> = `Invalid type expression: expected ${Expected}.`;

type CheckedLast<Type> =
  Type extends string ?
    IsLiteral<Type> extends false ? Type
    : Parse<Type> extends Malformed<infer Expected> ? SyntaxMessage<Expected>
    : Type
  : Type;

type CheckedSingle<Type> =
  [IsRest<Type>, CheckedLast<Type>] extends [true, Type] ? SyntaxMessage<'"..." only in the last argument'>
  : CheckedLast<Type>;

// The compiler infers from the branch that names the parameter bare.
type Either<Given, Wanted> = [Given] extends [Wanted] ? Given : Wanted;

export type Checked<Type> = Either<Type, CheckedSingle<Type>>;

type EachChecked<Types> = { readonly [Key in keyof Types]: CheckedSingle<Types[Key]> };

export type CheckedEach<Types> = Either<Types, EachChecked<Types>>;

export type CheckedList<Types> = Either<
  Types,
  Types extends readonly [...infer Leading, infer Last] ?
    readonly [...EachChecked<Leading>, CheckedLast<Last>]
  : Types
>;

/** The keys of an object type have no order, so a rest may stand anywhere. */
export type CheckedSlots<Types> = Either<Types, { readonly [Key in keyof Types]: CheckedLast<Types[Key]> }>;
