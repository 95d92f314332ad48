// The type-level twin of `expression/tokenizer.ts`.

type Space = ' ' | '\t' | '\n' | '\r' | '\f' | '\v';
type Characters<Text> = Text extends `${infer First}${infer Rest}` ? First | Characters<Rest> : never;
type Punctuation = Characters<'!"#%&\'()*+,-./:;<=>?@[\\]^`{|}~'>;

export type Quote = '"' | "'";

/** A token, and the source that follows it. */
export interface Token<Text = string, Rest = string> {
  text: Text;
  rest: Rest;
}

export type End = Token<'', ''>;

export type IsName<Text> = Text extends '' | `${Punctuation}${string}` ? false : true;

type ReadName<Name extends string, Source> =
  Source extends `${infer Next}${infer Rest}` ?
    Next extends Space | Punctuation ?
      Token<Name, Source>
    : ReadName<`${Name}${Next}`, Rest>
  : Token<Name, ''>;

type ReadQuoted<Mark extends Quote, Source> =
  Source extends `${infer Text}${Mark}${infer Rest}` ? Token<`${Mark}${Text}${Mark}`, Rest>
  : Token<Mark, Source>;

/** One token at a time, since long tuples are slow to compile. */
export type NextToken<Source> =
  Source extends `...${infer Rest}` ? Token<'...', Rest>
  : Source extends `${infer First}${infer Rest}` ?
    First extends Space ? NextToken<Rest>
    : First extends Quote ? ReadQuoted<First, Rest>
    : First extends Punctuation ? Token<First, Rest>
    : ReadName<First, Rest>
  : End;
