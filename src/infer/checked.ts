// Parameter types that put a message in place of a malformed literal, so that the compile error says why.
import type { NoNames } from './defined.js';
import type { DefinedIn } from './from-syntax.js';
import type { IsRest, ParseExpression } from './grammar/parser.js';
import type { ParseSignature } from './grammar/signatures.js';
import type { Malformed } from './grammar/syntax-tree.js';
import type { IsLiteral } from './predicates.js';
import type { TypeList } from './type.js';

type SyntaxMessage<Expected extends string> = `Invalid type expression: expected ${Expected}.`;

/** The message for a malformed literal, and `never` for any other type. */
type ErrorMessage<Type, MayBeRest, Defined> =
  Type extends string ?
    IsLiteral<Type> extends false ? never
    : ParseExpression<Type, Defined> extends Malformed<infer Expected> ? SyntaxMessage<Expected>
    : [IsRest<Type>, MayBeRest] extends [true, false] ? SyntaxMessage<'"..." only in the last argument'>
    : never
  : never;

/** A verdict is `'fine'` or `Invalid`. Since `string | 'fine'` is `string`, one bad member makes a union invalid. */
type Invalid = string;

/**
 * `Given` for the verdict `'fine'`, and else `Otherwise`. Unlike a conditional type, a lookup resolves for a type
 * parameter too, by its constraint. That lets a user's generic function pass its own parameter on.
 */
type Choose<Verdict extends string, Given, Otherwise> = ({ fine: Given } & {
  [other: string]: Otherwise;
})[Verdict];

type VerdictOn<Type, MayBeRest, Defined> =
  Type extends string ?
    [ErrorMessage<Type, MayBeRest, Defined>] extends [never] ?
      'fine'
    : Invalid
  : 'fine';

// The first branch only spares the compiler work.
type TypeOrMessage<Type, MayBeRest, Defined = never> =
  [ErrorMessage<Type, MayBeRest, Defined>] extends [never] ? Type
  : Choose<VerdictOn<Type, MayBeRest, Defined>, Type, ErrorMessage<Type, MayBeRest, Defined>>;

/** An array that is no tuple has no literals to check. */
type VerdictOnCollection<Types> =
  Types extends readonly [unknown, ...unknown[]] | readonly [...unknown[], unknown] ? Invalid
  : Types extends readonly unknown[] ? 'fine'
  : Invalid;

// Resolves to `Required`, but lets the compiler infer `Given` from the argument, because one branch is plain `Given`.
type Inferring<Given, Required> = [Given] extends [never] ? Given : Required;

type Collection<Types, EachChecked> = Inferring<
  Types,
  Choose<VerdictOnCollection<Types>, Types, EachChecked>
>;

export type Checked<Type> = Inferring<Type, TypeOrMessage<Type, false>>;

export type CheckedOrRest<Type> = Inferring<Type, TypeOrMessage<Type, true>>;

export type CheckedEach<Types> = Collection<
  Types,
  { readonly [Key in keyof Types]: TypeOrMessage<Types[Key], false> }
>;

/** The keys of an object type have no order, so a rest may stand anywhere. */
export type CheckedSlots<Types> = Inferring<
  Types,
  { readonly [Key in keyof Types]: TypeOrMessage<Types[Key], true> }
>;

/** A rest may stand at the end, and anywhere in a list whose length is not fixed. */
type IsRestInPlace<Types, Key extends keyof Types> =
  true extends IsRest<Types[Key]> ?
    Types extends readonly [...infer Leading, unknown] ?
      Key extends keyof Leading ?
        false
      : true
    : true
  : false;

export type CheckedList<Types> = Collection<
  Types,
  { readonly [Key in keyof Types]: TypeOrMessage<Types[Key], IsRestInPlace<Types, Key>> }
>;

type OrErrorMessage<Given, Message> = [Message] extends [never] ? Given : Message;

export type CheckedDefinition<Text, Names> = Inferring<Text, TypeOrMessage<Text, true, DefinedIn<Names>>>;

export type CheckedNames<Names> = Inferring<
  Names,
  { readonly [Key in keyof Names]: TypeOrMessage<Names[Key], false, DefinedIn<Names>> }
>;

type SignatureErrorMessage<Given, Names> =
  Given extends string ?
    IsLiteral<Given> extends false ? never
    : ParseSignature<Given, DefinedIn<Names>> extends Malformed<infer Expected> ? SyntaxMessage<Expected>
    : never
  : never;

export type CheckedSignature<Given, Names = NoNames> = Inferring<
  Given,
  OrErrorMessage<Given, SignatureErrorMessage<Given, Names>>
>;

export type CheckedEither<Given> = Inferring<
  Given,
  Given extends TypeList ? CheckedList<Given> : CheckedSignature<Given>
>;
