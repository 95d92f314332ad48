import type { Arity, TypeNode } from '../../expression/syntax-tree.js';
import type { AtLineStart, Mark, NextToken } from './tokenizer.js';

/** The forms whose content is a `Pair`. That of a view is its name and its buffer. */
export type PairForm = 'intersection' | 'record' | 'map' | 'weakmap' | 'view' | 'function' | 'constructor';

/** The forms of the run time, and those that only the compiler tells apart. */
type AnyForm = TypeNode['type'] | PairForm | 'readonly' | 'weakset' | 'asynciterable' | 'promiselike';

/** A union is a union of nodes. An object or a tuple holds an object or a tuple of nodes, with the same modifiers. */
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

/** For a form of TypeScript that cannot be checked. */
export type Unsupported<
  Form extends string,
  Advice extends string = 'the type written out',
> = Malformed<`${Advice} in place of ${Form}`>;

/** What a rule made, and the source that follows it. A rule hands on a `Malformed` as it is. */
export interface Parsed<Made, Rest> {
  made: Made;
  rest: Rest;
}

/** The result, inside a node of this form. */
export type Wrapped<Form extends AnyForm, Result> =
  Result extends Parsed<infer Made, infer Rest> ? Parsed<SyntaxNode<Form, Made>, Rest> : Result;

/** The result, inside a node of this form and after `First`. */
export type Paired<Form extends PairForm, First, Result> =
  Result extends Parsed<infer Second, infer Rest> ? Parsed<SyntaxNode<Form, Pair<First, Second>>, Rest>
  : Result;

/** The result, past a mark that must follow it. */
export type Expect<Result, Text extends string> =
  Result extends Parsed<infer Made, infer After> ?
    NextToken<After> extends Mark<Text, infer Rest> ?
      Parsed<Made, Rest>
    : Malformed<`"${Text}"`>
  : Result;

/**
 * The source past the separator after an item of a list, where the closing mark does not follow at once. A line break
 * will do in an object.
 */
export type PastSeparator<Source, Separator, Closing extends string> =
  NextToken<Source> extends Mark<Separator, infer Rest> ? Rest
  : NextToken<Source> extends Mark<Closing> ? Source
  : [Closing, AtLineStart<Source>] extends ['}', true] ? Source
  : [Closing, NextToken<Source>] extends [')', Mark<'='>] ?
    Unsupported<'a default value', '"?" after the name'>
  : Malformed<`"," or "${Closing}"`>;
