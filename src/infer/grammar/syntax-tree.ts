import type { Arity, TypeNode } from '../../expression/syntax-tree.js';
import type { AtLineStart, Mark, NextToken } from './tokenizer.js';

/** The forms whose content is a `Pair`. For a `view`, such as a typed array, that is its name and its buffer type. */
export type PairForm = 'intersection' | 'record' | 'map' | 'weakmap' | 'view' | 'function' | 'constructor';

/** The forms of the run time, and those that only the compiler tells apart. */
type AnyForm = TypeNode['type'] | PairForm | 'readonly' | 'weakset' | 'asynciterable' | 'promiselike';

/**
 * A node of the syntax tree. A union has no node of its own, and is a TypeScript union of nodes. The content of an
 * object or tuple is an object or tuple of nodes, with the same `?` and `readonly` modifiers.
 */
export interface SyntaxNode<Form extends AnyForm, Content = unknown> {
  type: Form;
  content: Content;
}

export interface Pair<First, Second> {
  first: First;
  second: Second;
}

/** Stands for the type of a parameter that has none. */
export interface ImplicitAny extends SyntaxNode<'name', 'any'> {
  isImplicit: true;
}

export interface Parameter<Name = string, Nodes = unknown, OwnArity extends Arity = Arity> {
  name: Name;
  nodes: Nodes;
  arity: OwnArity;
}

/** A function type or an overload. With no result, `Result` is `undefined`. */
export type Callable<Parameters = unknown, Result = unknown> = SyntaxNode<
  'function',
  Pair<Parameters, Result>
>;

export interface Expression<Nodes, Optional> {
  nodes: Nodes;
  optional: Optional;
}

export interface Malformed<Expected extends string> {
  expected: Expected;
}

/** The error for TypeScript syntax that cannot be checked at run time. */
export type Unsupported<
  Form extends string,
  Advice extends string = 'the type written out',
> = Malformed<`${Advice} in place of ${Form}`>;

/** What a grammar rule parsed, and the remaining source. A rule that fails gives a `Malformed`, which is passed up. */
export interface Parsed<Made, Rest> {
  made: Made;
  rest: Rest;
}

/** Wraps a parse result in a node of this form. */
export type Wrapped<Form extends AnyForm, Result> =
  Result extends Parsed<infer Made, infer Rest> ? Parsed<SyntaxNode<Form, Made>, Rest> : Result;

/** Wraps `First` and a parse result in a node of this form. */
export type Paired<Form extends PairForm, First, Result> =
  Result extends Parsed<infer Second, infer Rest> ? Parsed<SyntaxNode<Form, Pair<First, Second>>, Rest>
  : Result;

/** Consumes the mark `Text` after a parse result, or fails if it is not next. */
export type Expect<Result, Text extends string> =
  Result extends Parsed<infer Made, infer After> ?
    NextToken<After> extends Mark<Text, infer Rest> ?
      Parsed<Made, Rest>
    : Malformed<`"${Text}"`>
  : Result;

/**
 * Skips the separator after an item of a list. None is needed before the closing mark, or at a line break in an object.
 */
export type PastSeparator<Source, Separator, Closing extends string> =
  NextToken<Source> extends Mark<Separator, infer Rest> ? Rest
  : NextToken<Source> extends Mark<Closing> ? Source
  : [Closing, AtLineStart<Source>] extends ['}', true] ? Source
  : [Closing, NextToken<Source>] extends [')', Mark<'='>] ?
    Unsupported<'a default value', '"?" after the name'>
  : Malformed<`"," or "${Closing}"`>;
