import type { ParseKeyType } from './generics.js';
import type { NameTaken, ParseAnnotation, ParseArity, ParseParameters } from './parameters.js';
import type {
  Expect,
  Malformed,
  Pair,
  Paired,
  PairForm,
  Parsed,
  PastSeparator,
  SyntaxNode,
} from './syntax-tree.js';
import type { Mark, Name, NextToken, Quote, Token } from './tokenizer.js';

/** Parses the annotation after `Head`, an earlier parse result, and pairs the two in one node. */
type ThenAnnotation<Form extends PairForm, Head, Defined> =
  Head extends Parsed<infer First, infer Rest> ? Paired<Form, First, ParseAnnotation<Rest, Defined>> : Head;

type ParseValue<Source, Defined> =
  NextToken<Source> extends Mark<'(', infer Rest> ?
    ThenAnnotation<'function', ParseParameters<Rest, Defined>, Defined>
  : ParseAnnotation<Source, Defined>;

type Writable<Key extends string, Nodes, OwnArity> =
  OwnArity extends 'optional' ? { [Own in Key]?: Nodes | undefined } : { [Own in Key]: Nodes };

type AsProperty<Key extends string, OwnArity, IsReadonly, Result> =
  Result extends Parsed<infer Nodes, infer Rest> ?
    Parsed<
      IsReadonly extends true ? Readonly<Writable<Key, Nodes, OwnArity>> : Writable<Key, Nodes, OwnArity>,
      Rest
    >
  : Result;

// The branch for ":" spares the commonest property some of the compiler's work.
type ParseProperty<Next, IsReadonly, Earlier, Defined> =
  Next extends Token<'name' | 'string' | 'number', infer Key extends string, infer After> ?
    Key extends keyof Earlier ? NameTaken
    : NextToken<After> extends Mark<':'> ?
      AsProperty<Key, 'required', IsReadonly, ParseAnnotation<After, Defined>>
    : ParseArity<After> extends Parsed<infer OwnArity, infer Rest> ?
      AsProperty<Key, OwnArity, IsReadonly, ParseValue<Rest, Defined>>
    : never
  : Malformed<Next extends Mark<Quote> ? 'a closing quote' : 'a key or "}"'>;

/** `Source` starts after the "[". */
type ParseIndexSignature<Source, Defined> =
  NextToken<Source> extends Name<string, infer After> ?
    NextToken<After> extends Mark<':', infer Rest> ?
      ThenAnnotation<'record', Expect<ParseKeyType<Rest, Defined>, ']'>, Defined>
    : Malformed<'":"'>
  : Malformed<'a name'>;

type WithRecords<Nodes, Records> =
  Records extends [infer First, ...infer Others] ?
    WithRecords<SyntaxNode<'intersection', Pair<Nodes, First>>, Others>
  : Nodes;

type Finished<Properties, Records> =
  [unknown, Records] extends [Properties, [infer Only]] ? Only
  : WithRecords<SyntaxNode<'object', Properties>, Records>;

type AddMember<Result, Properties, Records extends unknown[], Defined> =
  Result extends Parsed<infer Member, infer After> ?
    PastSeparator<After, ',' | ';', '}'> extends infer Rest extends string ?
      Member extends SyntaxNode<'record'> ?
        ParseObject<Rest, Defined, Properties, [...Records, Member]>
      : ParseObject<Rest, Defined, Properties & Member, Records>
    : PastSeparator<After, ',' | ';', '}'>
  : Result;

type ParseMember<Next, IsReadonly, Earlier, Defined> =
  Next extends Mark<'[', infer Rest> ? ParseIndexSignature<Rest, Defined>
  : ParseProperty<Next, IsReadonly, Earlier, Defined>;

/** Parses a member that may start with `readonly`, which is either a modifier or the key itself. */
type ParseModified<Next, Earlier, Defined> =
  Next extends Name<'readonly', infer Rest> ?
    NextToken<Rest> extends Mark<':' | '?' | '('> ?
      ParseMember<Next, false, Earlier, Defined>
    : ParseMember<NextToken<Rest>, true, Earlier, Defined>
  : ParseMember<Next, false, Earlier, Defined>;

/** `Source` starts after the "{". */
export type ParseObject<Source, Defined, Properties = unknown, Records extends unknown[] = []> =
  NextToken<Source> extends Mark<'}', infer Rest> ? Parsed<Finished<Properties, Records>, Rest>
  : AddMember<ParseModified<NextToken<Source>, Properties, Defined>, Properties, Records, Defined>;
