import type { ParseParameters } from './parameters.js';
import type { ParseType } from './parser.js';
import type {
  Callable,
  ImplicitAny,
  Malformed,
  Paired,
  Parameter,
  Parsed,
  Unsupported,
} from './syntax-tree.js';
import type { AtLineStart, End, Mark, Name, NextToken } from './tokenizer.js';

/** Whether a parameter has no type. The outer test is a cheap filter, and the inner one rules out an explicit `any`. */
type IsUntyped<Nodes> =
  ImplicitAny extends Nodes ?
    ImplicitAny extends Extract<Nodes, ImplicitAny> ?
      true
    : false
  : false;

type ParseResult<Head, Defined> =
  Head extends Parsed<infer Parameters extends Parameter[], infer After> ?
    NextToken<After> extends Mark<'=>', infer Rest> ? Paired<'function', Parameters, ParseType<Rest, Defined>>
    : IsUntyped<Parameters[number]['nodes']> extends true ? Malformed<'a type for each parameter'>
    : NextToken<After> extends Mark<':', infer Rest> ?
      Paired<'function', Parameters, ParseType<Rest, Defined>>
    : Parsed<Callable<Parameters, undefined>, After>
  : Head;

type ParseCall<Source, Defined> =
  NextToken<Source> extends Name<'this'> ? Malformed<'a parameter other than "this"'>
  : ParseResult<ParseParameters<Source, Defined>, Defined>;

type ParseFunctionName<Source, Expected extends string, Defined> =
  NextToken<Source> extends Name<string, infer After> ?
    NextToken<After> extends Mark<'.', infer Rest> ? ParseFunctionName<Rest, 'a name', Defined>
    : NextToken<After> extends Mark<'(', infer Rest> ? ParseCall<Rest, Defined>
    : NextToken<After> extends Mark<'<'> ? Unsupported<'type parameters', '"unknown"'>
    : Malformed<'"("'>
  : Malformed<Expected>;

type Modifier = 'export' | 'default' | 'declare' | 'public' | 'static' | 'async' | 'function';

type ParseUnmodified<Source, Defined> =
  NextToken<Source> extends Mark<'(', infer Rest> ? ParseCall<Rest, Defined>
  : ParseFunctionName<Source, 'a name or "("', Defined>;

type ParseOverload<Source, Defined> =
  NextToken<Source> extends Name<infer Word, infer Rest> ?
    Word extends Modifier ?
      NextToken<Rest> extends Name | Mark<'*'> ?
        ParseOverload<Rest, Defined>
      : ParseUnmodified<Source, Defined>
    : ParseFunctionName<Source, 'a name', Defined>
  : ParseUnmodified<NextToken<Source> extends Mark<'*', infer Rest> ? Rest : Source, Defined>;

type AddOverload<Result, Earlier extends unknown[], Defined> =
  Result extends Parsed<infer Overload, infer After> ?
    NextToken<After> extends End ? [...Earlier, Overload]
    : NextToken<After> extends Mark<';', infer Rest> ?
      NextToken<Rest> extends End ?
        [...Earlier, Overload]
      : AddOverload<ParseOverload<Rest, Defined>, [...Earlier, Overload], Defined>
    : AtLineStart<After> extends true ?
      AddOverload<ParseOverload<After, Defined>, [...Earlier, Overload], Defined>
    : Malformed<'";" or the end'>
  : Result;

/** A tuple of `Callable`s. */
export type ParseSignature<Source, Defined> = AddOverload<ParseOverload<Source, Defined>, [], Defined>;
