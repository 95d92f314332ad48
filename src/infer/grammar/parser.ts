// The parser of `expression/parser.ts`, written in types. Throughout this folder, `Source` is the text that is left to
// parse, and `Defined` is the union of the names given to `define` or `signature`.
import type { ParseBounded, ParseMeasure } from './bounds.js';
import type { AtGeneric, ParseGeneric } from './generics.js';
import type { NumberIn, ParseNumber, UnsignedNumber } from './literals.js';
import type { ParseObject } from './objects.js';
import type { AtFunction, ParseFunction } from './parameters.js';
import type {
  Expect,
  Expression,
  Malformed,
  Paired,
  Parsed,
  SyntaxNode,
  Unsupported,
  Wrapped,
} from './syntax-tree.js';
import type { At, AtLineStart, End, Mark, Name, NextToken, Quote, Token } from './tokenizer.js';
import type { ParseTuple } from './tuples.js';

type ParseInstanceof<Next, Defined> =
  Next extends Token<'name' | 'number', infer Word extends string, infer Rest> ?
    Parsed<
      Word extends Defined ? SyntaxNode<'reference', Word> : SyntaxNode<'instanceof', Lowercase<Word>>,
      Rest
    >
  : Malformed<'a name'>;

interface LiteralWords {
  true: true;
  false: false;
  nan: number;
  infinity: number;
}

type ParseSpecialWord<Word, Rest, Defined> =
  Word extends keyof LiteralWords ? Parsed<SyntaxNode<'literal', LiteralWords[Word]>, Rest>
  : ParseInstanceof<NextToken<Rest>, Defined>;

type ParseWord<Word extends string, Rest, Defined> =
  Word extends Defined ? Parsed<SyntaxNode<'reference', Word>, Rest>
  : Lowercase<Word> extends 'instanceof' | keyof LiteralWords ?
    ParseSpecialWord<Lowercase<Word>, Rest, Defined>
  : Parsed<SyntaxNode<'name', Lowercase<Word>>, Rest>;

type ParseNamed<Word extends string, Rest, Defined> =
  NextToken<Rest> extends Mark<infer Next extends '<' | '(', infer Inside> ?
    [Word, Next] extends ['new', '('] ? ParseFunction<'constructor', Inside, Defined>
    : [Next, AtGeneric<Lowercase<Word>, Inside>] extends ['<', true] ?
      ParseGeneric<Lowercase<Word>, Inside, Defined, Word>
    : ParseWord<Word, Rest, Defined>
  : NextToken<Rest> extends Name<infer Next, infer After> ?
    Word extends 'keyof' | 'typeof' | 'asserts' ? Unsupported<`"${Word}"`>
    : [Next, NextToken<After>] extends ['is', Name] ? Unsupported<'a predicate', '"boolean"'>
    : ParseWord<Word, Rest, Defined>
  : ParseWord<Word, Rest, Defined>;

type ParseOpened<Opening, Rest, Defined> =
  Opening extends '(' ?
    AtFunction<Rest> extends true ?
      ParseFunction<'function', Rest, Defined>
    : Expect<ParseType<Rest, Defined>, ')'>
  : Opening extends '{' ? ParseObject<Rest, Defined>
  : ParseTuple<Rest, Defined>;

type ParsePrimary<Source, Defined> =
  NextToken<Source> extends Token<infer Type, infer Text extends string, infer Rest> ?
    Type extends 'name' ? ParseNamed<Text, Rest, Defined>
    : Type extends 'string' ? Parsed<SyntaxNode<'literal', Text>, Rest>
    : Text extends '(' | '{' | '[' ? ParseOpened<Text, Rest, Defined>
    : Text extends '`' ? Unsupported<'a template literal', '"string"'>
    : Text extends Quote ? Malformed<'a closing quote'>
    : ParseNumber<Source> extends Parsed<infer Value, infer After> ?
      Parsed<SyntaxNode<'literal', NumberIn<Value>>, After>
    : Malformed<'a type'>
  : never;

type ParseBrackets<Result> =
  Result extends Parsed<infer Items, infer After> ?
    NextToken<After> extends Mark<'[', infer Inside> ?
      NextToken<Inside> extends Mark<']', infer Rest> ?
        ParseBrackets<Parsed<SyntaxNode<'array', Items>, Rest>>
      : AtLineStart<After> extends true ? Result
      : NextToken<Inside> extends Token<'string'> ? Unsupported<'an indexed access'>
      : Malformed<'"]"'>
    : Result
  : Result;

/** Whether a type follows `readonly`, which is otherwise the name of a class. */
type AtModified<Source> =
  At<Source, ['[', ']']> extends true ? false
  : NextToken<Source> extends Token<'name' | 'number' | 'string'> | Mark<'(' | '[' | '{' | '-'> ? true
  : false;

type ParseReadonly<Result> =
  Result extends Parsed<SyntaxNode<'array' | 'tuple' | 'readonly'>, unknown> ? Wrapped<'readonly', Result>
  : Result extends Parsed<unknown, unknown> ? Malformed<'an array or a tuple after "readonly"'>
  : Result;

export type ParseTerm<Source, Defined> =
  NextToken<Source> extends Name<'readonly', infer Rest> ?
    AtModified<Rest> extends true ?
      ParseReadonly<ParseBrackets<ParsePrimary<Rest, Defined>>>
    : ParseBrackets<ParsePrimary<Source, Defined>>
  : ParseBrackets<ParsePrimary<Source, Defined>>;

type BoundMark = Mark<'.' | '<' | '<=' | '>' | '>='>;

type ParseBound<Result> =
  Result extends Parsed<infer Nodes, infer After> ?
    NextToken<After> extends BoundMark ?
      ParseMeasure<Nodes, undefined, After>
    : Result
  : Result;

/** The brackets and the bound after a type. */
export type ParseSuffixes<Result> =
  Result extends Parsed<infer Nodes, infer After> ?
    NextToken<After> extends Mark<'['> ? ParseBound<ParseBrackets<Result>>
    : NextToken<After> extends BoundMark ? ParseMeasure<Nodes, undefined, After>
    : Result
  : Result;

// The last branch spares most types a few levels of the compiler's stack.
type ParseOperand<Source, Defined> =
  NextToken<Source> extends UnsignedNumber | Mark<'-'> ? ParseBounded<Source, Defined>
  : NextToken<Source> extends Name<'readonly'> ? ParseSuffixes<ParseTerm<Source, Defined>>
  : ParseSuffixes<ParsePrimary<Source, Defined>>;

/** Goes on after an operand, with the rest of its intersection and then of its union. */
type ParseOperators<Result, Earlier, Defined> =
  Result extends Parsed<infer Nodes, infer After> ?
    NextToken<After> extends Mark<'|', infer Rest> ? ParseUnion<Rest, Defined, Earlier | Nodes>
    : NextToken<After> extends Mark<'&', infer Rest> ?
      ParseOperators<Paired<'intersection', Nodes, ParseOperand<Rest, Defined>>, Earlier, Defined>
    : Parsed<Earlier | Nodes, After>
  : Result;

type ParseUnion<Source, Defined, Earlier = never> =
  NextToken<Source> extends Mark<'|' | ')' | '?'> | End ?
    ParseOperators<Parsed<never, Source>, Earlier, Defined>
  : ParseOperators<ParseOperand<Source, Defined>, Earlier, Defined>;

type NotEmpty<Result> = Result extends Parsed<never, unknown> ? Malformed<'a type'> : Result;

export type ParseType<Source, Defined> = NotEmpty<ParseUnion<Source, Defined>>;

// Bars and spaces alone are well-formed, and accept nothing.
type ParseEmpty<After, IsRest> =
  [IsRest, NextToken<After>] extends [false, End] ? Expression<never, false> : Malformed<'a type'>;

type ParseEnd<Result, IsRest> =
  Result extends Parsed<infer Nodes, infer After> ?
    [Nodes] extends [never] ? ParseEmpty<After, IsRest>
    : NextToken<After> extends End ? Expression<Nodes, false>
    : NextToken<After> extends Mark<'?', infer Rest> ?
      NextToken<Rest> extends End ?
        Expression<Nodes, true>
      : Malformed<'the end'>
    : Malformed<'"|" or the end'>
  : Result;

export type IsRest<Source> = NextToken<Source> extends Mark<'...'> ? true : false;

export type ParseExpression<Source, Defined = never> =
  NextToken<Source> extends Mark<'...', infer Rest> ? ParseEnd<ParseUnion<Rest, Defined>, true>
  : ParseEnd<ParseUnion<Source, Defined>, false>;
