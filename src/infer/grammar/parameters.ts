import type { Arity } from '../../expression/syntax-tree.js';
import type { IsUnion } from '../predicates.js';
import type { ParseType } from './parser.js';
import type {
  Expect,
  ImplicitAny,
  Malformed,
  Paired,
  PairForm,
  Parameter,
  Parsed,
  PastSeparator,
  SyntaxNode,
} from './syntax-tree.js';
import type { At, Capital, Mark, Name, NextToken } from './tokenizer.js';

type NoArray = Malformed<'an array type, such as "string[]"'>;

type ItemsOf<Result> =
  Result extends Parsed<infer Nodes, infer Rest> ?
    true extends IsUnion<Nodes> ? NoArray
    : Nodes extends SyntaxNode<'readonly', infer Inner> ? ItemsOf<Parsed<Inner, Rest>>
    : Nodes extends SyntaxNode<'array', infer Items> ? Parsed<Items, Rest>
    : NoArray
  : Result;

export type ParseRestType<Source, Defined> = ItemsOf<ParseType<Source, Defined>>;

export type ParseRestAnnotation<Source, Defined> =
  NextToken<Source> extends Mark<':', infer Rest> ? ParseRestType<Rest, Defined> : Malformed<'":"'>;

type NotOptional<Result> =
  Result extends Parsed<unknown, infer After> ?
    NextToken<After> extends Mark<'?'> ?
      Malformed<'"?" after the name, not after the type'>
    : Result
  : Result;

export type ParseAnnotation<Source, Defined> =
  NextToken<Source> extends Mark<':', infer Rest> ? NotOptional<ParseType<Rest, Defined>> : Malformed<'":"'>;

/** Gives `'optional'` past a "?", and else `'required'`. */
export type ParseArity<Source> =
  NextToken<Source> extends Mark<'?', infer Rest> ? Parsed<'optional', Rest> : Parsed<'required', Source>;

export type NameTaken = Malformed<'a name that is not taken'>;

type AddParameter<Earlier extends Parameter[], Word, OwnArity extends Arity, Result, Defined> =
  Result extends Parsed<infer Nodes, infer After> ?
    PastSeparator<After, ',', ')'> extends infer Rest extends string ?
      ParseParameters<Rest, Defined, [...Earlier, Parameter<Word & string, Nodes, OwnArity>]>
    : PastSeparator<After, ',', ')'>
  : Result;

/** Names that look like types. In `(string) => void`, the author left out the parameter's name, so it is an error. */
type TypeName = `${Capital}${string}` | 'string' | 'number' | 'boolean' | 'object' | 'function';

type ParseParameterType<Word, OwnArity, Source, Defined> =
  NextToken<Source> extends Mark<',' | ')' | '='> ?
    Word extends TypeName ?
      Malformed<'":"'>
    : Parsed<ImplicitAny, Source>
  : OwnArity extends 'rest' ? ParseRestAnnotation<Source, Defined>
  : ParseAnnotation<Source, Defined>;

type ParseAfterName<Word, Head, Earlier extends Parameter[], Defined> =
  Head extends Parsed<infer OwnArity extends Arity, infer Rest> ?
    AddParameter<Earlier, Word, OwnArity, ParseParameterType<Word, OwnArity, Rest, Defined>, Defined>
  : never;

// The branch for ":" spares the commonest parameter some of the compiler's work.
type ParseParameter<Source, IsRest, Earlier extends Parameter[], Defined> =
  NextToken<Source> extends Name<infer Word, infer After> ?
    Word extends Earlier[number]['name'] ? NameTaken
    : IsRest extends true ? ParseAfterName<Word, Parsed<'rest', After>, Earlier, Defined>
    : NextToken<After> extends Mark<':'> ?
      AddParameter<Earlier, Word, 'required', ParseAnnotation<After, Defined>, Defined>
    : ParseAfterName<Word, ParseArity<After>, Earlier, Defined>
  : Malformed<'a parameter name'>;

/** `Source` starts after the "(". */
export type ParseParameters<Source, Defined, Earlier extends Parameter[] = []> =
  NextToken<Source> extends Mark<')', infer Rest> ? Parsed<Earlier, Rest>
  : 'rest' extends Earlier[number]['arity'] ? Malformed<'")" after a rest parameter'>
  : NextToken<Source> extends Mark<'...', infer Rest> ? ParseParameter<Rest, true, Earlier, Defined>
  : ParseParameter<Source, false, Earlier, Defined>;

/** `Source` starts after the "(". */
export type AtFunction<Source> =
  NextToken<Source> extends Name<string, infer Rest> ?
    NextToken<Rest> extends Mark<':' | ','> ? true
    : NextToken<Rest> extends Mark<'?' | ')'> ?
      true extends At<Rest, ['?', ':' | ',']> | At<Rest, [')', '=>']> | At<Rest, ['?', ')', '=>']> ?
        true
      : false
    : false
  : NextToken<Source> extends Mark<'...'> ? true
  : At<Source, [')', '=>']>;

/** Parses the type after `Head`, an earlier parse result, and pairs the two in one node. */
export type ThenType<Form extends PairForm, Head, Defined> =
  Head extends Parsed<infer First, infer Rest> ? Paired<Form, First, ParseType<Rest, Defined>> : Head;

export type ParseFunction<Form extends PairForm, Source, Defined> = ThenType<
  Form,
  Expect<ParseParameters<Source, Defined>, '=>'>,
  Defined
>;
