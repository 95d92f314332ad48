// What `define` and `signature` return. A user's declarations name these, and so need not spell out a recursive type.
import type { DefinedIn, FromText, NameScope } from './from-syntax.js';
import type { IsRest, ParseExpression } from './grammar/parser.js';
import type { Expression } from './grammar/syntax-tree.js';
import type { BuiltType } from './type.js';

export type NoNames = Record<never, never>;

export type ArityOfText<Text, Defined = never> =
  IsRest<Text> extends true ? 'rest'
  : ParseExpression<Text, Defined> extends Expression<unknown, true> ? 'optional'
  : 'required';

/** What `define` returns. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- only an interface keeps its name
export interface Definition<Text extends string = string, Names = NoNames> extends BuiltType<
  FromText<Text, 'value', NameScope<Names, Text>, Text>,
  FromText<Text, 'certain', NameScope<Names, Text>>,
  ArityOfText<Text, DefinedIn<Names>>,
  undefined
> {}

/** What `signature` returns. */
export interface Signature<Text extends string = string, Names = unknown> {
  /** For the compiler only: there is no such property at run time. */
  readonly '~typeof-args.signature': { text: Text; names: Names };
}

export type AnySignature = string | Signature;
