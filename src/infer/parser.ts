// The type-level twin of `expression/parser.ts`. A list of terms is a union here, and the size limits are left to run time.
import type { IsName, Quote, Tokenize } from './tokenizer.js';

export interface Term<Kind, Content> {
  kind: Kind;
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
    : Tokenize<After> extends [')', infer Rest] ? Parsed<Terms, Rest>
    : Malformed<'")"'>
  : Result;

type ParseName<Kind, Next, Expected extends string> =
  Next extends [infer Token extends string, infer Rest] ?
    IsName<Token> extends true ?
      Parsed<Term<Kind, Lowercase<Token>>, Rest>
    : Malformed<Expected>
  : never;

type ParsePrimary<Token extends string, Rest> =
  Token extends '(' ? ParseGroup<ParseUnion<Rest>>
  : Token extends Quote ? Malformed<'a closing quote'>
  : Token extends `"${infer Text}"` ? Parsed<Term<'literal', Text>, Rest>
  : Token extends `'${infer Text}'` ? Parsed<Term<'literal', Text>, Rest>
  : Lowercase<Token> extends 'instanceof' ? ParseName<'instanceof', Tokenize<Rest>, 'a name'>
  : ParseName<'name', [Token, Rest], 'a type'>;

type ParseTerm<Primary> =
  Primary extends Parsed<infer Items, infer After> ?
    Tokenize<After> extends ['[', infer Inside] ?
      Tokenize<Inside> extends [']', infer Rest] ?
        ParseTerm<Parsed<Term<'array', Items>, Rest>>
      : Malformed<'"]"'>
    : Primary
  : Primary;

type ParseAlternative<Source> =
  Tokenize<Source> extends [infer Token extends string, infer Rest] ?
    Token extends '|' | ')' | '?' | '' ?
      Parsed<never, Source>
    : ParseTerm<ParsePrimary<Token, Rest>>
  : never;

type ParseUnion<Source, Earlier = never> =
  ParseAlternative<Source> extends Parsed<infer Terms, infer After> ?
    Tokenize<After> extends ['|', infer Rest] ?
      ParseUnion<Rest, Earlier | Terms>
    : Parsed<Earlier | Terms, After>
  : ParseAlternative<Source>;

type ParseEnd<Result, IsRest> =
  Result extends Parsed<infer Terms, infer After> ?
    [Terms, IsRest, Tokenize<After>[0]] extends [never, false, ''] ? Expression<never, false>
    : [Terms] extends [never] ? Malformed<'a type'>
    : Tokenize<After> extends ['', ''] ? Expression<Terms, false>
    : Tokenize<After> extends ['?', infer Rest] ?
      Tokenize<Rest> extends ['', ''] ?
        Expression<Terms, true>
      : Malformed<'the end'>
    : Malformed<'"|" or the end'>
  : Result;

export type IsRest<Source> = Tokenize<Source> extends ['...', string] ? true : false;

export type Parse<Source> =
  Tokenize<Source> extends ['...', infer Rest] ? ParseEnd<ParseUnion<Rest>, true>
  : ParseEnd<ParseUnion<Source>, false>;
