// The type-level twin of `expression/parser.ts`. The members of a union node are a union of `Term`s here, and the
// limits on size are left to run time.
import type { TypeNode } from '../expression/syntax-tree.js';
import type { End, IsName, NextToken, Quote, Token } from './tokenizer.js';

export interface Term<Form extends TypeNode['type'], Content> {
  type: Form;
  /** The text, or an array's item terms. */
  content: Content;
}

export interface Expression<Terms, Optional> {
  terms: Terms;
  optional: Optional;
}

export interface Malformed<Expected extends string> {
  expected: Expected;
}

interface Parsed<Terms, Rest> {
  terms: Terms;
  rest: Rest;
}

type ParseGroup<Result> =
  Result extends Parsed<infer Terms, infer After> ?
    [Terms] extends [never] ? Malformed<'a type'>
    : NextToken<After> extends Token<')', infer Rest> ? Parsed<Terms, Rest>
    : Malformed<'")"'>
  : Result;

type ParseName<Form extends TypeNode['type'], Next, Expected extends string> =
  Next extends Token<infer Text extends string, infer Rest> ?
    IsName<Text> extends true ?
      Parsed<Term<Form, Lowercase<Text>>, Rest>
    : Malformed<Expected>
  : never;

type ParsePrimary<Text extends string, Rest> =
  Text extends '(' ? ParseGroup<ParseUnion<Rest>>
  : Text extends Quote ? Malformed<'a closing quote'>
  : Text extends `"${infer Value}"` ? Parsed<Term<'literal', Value>, Rest>
  : Text extends `'${infer Value}'` ? Parsed<Term<'literal', Value>, Rest>
  : Lowercase<Text> extends 'instanceof' ? ParseName<'instanceof', NextToken<Rest>, 'a name'>
  : ParseName<'name', Token<Text, Rest>, 'a type'>;

type ParseTerm<Primary> =
  Primary extends Parsed<infer Items, infer After> ?
    NextToken<After> extends Token<'[', infer Inside> ?
      NextToken<Inside> extends Token<']', infer Rest> ?
        ParseTerm<Parsed<Term<'array', Items>, Rest>>
      : Malformed<'"]"'>
    : Primary
  : Primary;

type ParseAlternative<Source> =
  NextToken<Source> extends Token<infer Text extends string, infer Rest> ?
    Text extends '|' | ')' | '?' | '' ?
      Parsed<never, Source>
    : ParseTerm<ParsePrimary<Text, Rest>>
  : never;

type ParseUnion<Source, Earlier = never> =
  ParseAlternative<Source> extends Parsed<infer Terms, infer After> ?
    NextToken<After> extends Token<'|', infer Rest> ?
      ParseUnion<Rest, Earlier | Terms>
    : Parsed<Earlier | Terms, After>
  : ParseAlternative<Source>;

// Bars and spaces alone are well-formed, and accept nothing.
type ParseEmpty<After, IsRest> =
  [IsRest, NextToken<After>] extends [false, End] ? Expression<never, false> : Malformed<'a type'>;

type ParseEnd<Result, IsRest> =
  Result extends Parsed<infer Terms, infer After> ?
    [Terms] extends [never] ? ParseEmpty<After, IsRest>
    : NextToken<After> extends End ? Expression<Terms, false>
    : NextToken<After> extends Token<'?', infer Rest> ?
      NextToken<Rest> extends End ?
        Expression<Terms, true>
      : Malformed<'the end'>
    : Malformed<'"|" or the end'>
  : Result;

export type IsRest<Source> = NextToken<Source> extends Token<'...', string> ? true : false;

export type ParseExpression<Source> =
  NextToken<Source> extends Token<'...', infer Rest> ? ParseEnd<ParseUnion<Rest>, true>
  : ParseEnd<ParseUnion<Source>, false>;
