import type { Arity } from '../../expression/syntax-tree.js';
import type { ParseAnnotation, ParseArity, ParseRestAnnotation, ParseRestType } from './parameters.js';
import type { ParseType } from './parser.js';
import type { Malformed, Parameter, Parsed, PastSeparator, SyntaxNode } from './syntax-tree.js';
import type { At, Mark, Name, NextToken } from './tokenizer.js';

/** The source after a label, or `undefined` where there is none. */
type PastLabel<Source> =
  NextToken<Source> extends Name<string, infer Rest> ?
    true extends At<Rest, [':']> | At<Rest, ['?', ':']> ?
      Rest
    : undefined
  : undefined;

type AsItem<OwnArity extends Arity, Result> =
  Result extends Parsed<infer Nodes, infer Rest> ? Parsed<Parameter<string, Nodes, OwnArity>, Rest> : Result;

type ParseRestItem<Source, Defined> =
  PastLabel<Source> extends string ? ParseRestAnnotation<PastLabel<Source>, Defined>
  : ParseRestType<Source, Defined>;

type ParseLabelled<Head, Defined> =
  Head extends Parsed<infer OwnArity extends Arity, infer Rest> ?
    AsItem<OwnArity, ParseAnnotation<Rest, Defined>>
  : never;

type WithArity<Result> =
  Result extends Parsed<infer Nodes, infer After> ?
    ParseArity<After> extends Parsed<infer OwnArity extends Arity, infer Rest> ?
      AsItem<OwnArity, Parsed<Nodes, Rest>>
    : never
  : Result;

type ParseItem<Source, Defined> =
  NextToken<Source> extends Mark<'...', infer Rest> ? AsItem<'rest', ParseRestItem<Rest, Defined>>
  : PastLabel<Source> extends string ? ParseLabelled<ParseArity<PastLabel<Source>>, Defined>
  : WithArity<ParseType<Source, Defined>>;

type Appended<Items extends unknown[], Nodes, OwnArity> =
  OwnArity extends 'required' ? [...Items, Nodes]
  : OwnArity extends 'optional' ? [...Items, (Nodes | undefined)?]
  : [...Items, ...Nodes[]];

/** `Seen` is the union of the earlier items' arities. */
type AddItem<Result, Items extends unknown[], Seen, Defined> =
  Result extends Parsed<Parameter<string, infer Nodes, infer OwnArity>, infer After> ?
    [OwnArity, 'optional'] extends ['required', Seen] ? Malformed<'no required item after an optional one'>
    : [OwnArity, 'rest'] extends ['optional' | 'rest', Seen] ? Malformed<'only required items after "..."'>
    : PastSeparator<After, ',', ']'> extends infer Rest extends string ?
      ParseTuple<Rest, Defined, Appended<Items, Nodes, OwnArity>, Seen | OwnArity>
    : PastSeparator<After, ',', ']'>
  : Result;

/** `Source` starts after the "[". */
export type ParseTuple<Source, Defined, Items extends unknown[] = [], Seen = never> =
  NextToken<Source> extends Mark<']', infer Rest> ? Parsed<SyntaxNode<'tuple', Items>, Rest>
  : AddItem<ParseItem<Source, Defined>, Items, Seen, Defined>;
