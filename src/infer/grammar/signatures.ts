import type { ParseParameters } from './parameters.js';
import type { ParseType } from './parser.js';
import type { Callable, Malformed, Parsed } from './syntax-tree.js';
import type { End, Mark, Name, NextToken } from './tokenizer.js';

type WithResult<Parameters, Result> =
  Result extends Parsed<infer Terms, infer Rest> ? Parsed<Callable<Parameters, Terms>, Rest> : Result;

type ParseResult<Head, Defined> =
  Head extends Parsed<infer Parameters, infer After> ?
    NextToken<After> extends Mark<':' | '=>', infer Rest> ?
      WithResult<Parameters, ParseType<Rest, Defined>>
    : Parsed<Callable<Parameters, undefined>, After>
  : Head;

type ParseCall<Source, Defined> =
  NextToken<Source> extends Name<'this'> ? Malformed<'a parameter other than "this"'>
  : ParseResult<ParseParameters<Source, Defined>, Defined>;

type ParseFunctionName<Source, Expected extends string, Defined> =
  NextToken<Source> extends Name<string, infer After> ?
    NextToken<After> extends Mark<'.', infer Rest> ? ParseFunctionName<Rest, 'a name', Defined>
    : NextToken<After> extends Mark<'(', infer Rest> ? ParseCall<Rest, Defined>
    : Malformed<'"("'>
  : Malformed<Expected>;

type ParseOverload<Source, Defined> =
  NextToken<Source> extends Mark<'(', infer Rest> ? ParseCall<Rest, Defined>
  : ParseFunctionName<Source, 'a name or "("', Defined>;

type AddOverload<Result, Earlier extends unknown[], Defined> =
  Result extends Parsed<infer Overload, infer After> ?
    NextToken<After> extends End ? [...Earlier, Overload]
    : NextToken<After> extends Mark<';', infer Rest> ?
      NextToken<Rest> extends End ?
        [...Earlier, Overload]
      : AddOverload<ParseOverload<Rest, Defined>, [...Earlier, Overload], Defined>
    : Malformed<'";" or the end'>
  : Result;

/** A tuple of `Callable`s. */
export type ParseSignature<Source, Defined> = AddOverload<ParseOverload<Source, Defined>, [], Defined>;
