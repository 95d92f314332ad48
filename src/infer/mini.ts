// The types that the mini entry takes, for the compiler.
import type { MainEntryKeyword } from '../match/keyword-names.js';
import type { IsRest, ParseExpression } from './grammar/parser.js';
import type { Expression, SyntaxNode } from './grammar/syntax-tree.js';
import type { IsLiteral } from './predicates.js';
import type { AnyFunction } from './type.js';

type Member = AnyFunction | null | undefined;

export type MiniType = string | RegExp | Member | readonly Member[];

type HasOnlyNames<Text> =
  [IsRest<Text>, ParseExpression<Text>] extends [false, Expression<infer Nodes, false>] ?
    [Nodes, Extract<Nodes, SyntaxNode<'name', MainEntryKeyword>>] extends [SyntaxNode<'name'>, never] ?
      true
    : false
  : false;

type TypeOrMessage<Type> =
  Type extends string ?
    [IsLiteral<Type>, HasOnlyNames<Type>] extends [true, false] ?
      'This type needs the main entry, "typeof-args".'
    : Type
  : Type;

/** Puts a message in place of a literal that only the main entry takes. */
export type CheckedMiniList<Types> =
  [Types] extends [never] ? Types : { readonly [Key in keyof Types]: TypeOrMessage<Types[Key]> };
