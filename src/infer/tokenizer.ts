// The type-level twin of `expression/tokenizer.ts`.

type Space = ' ' | '\t' | '\n' | '\r' | '\f' | '\v';
type Characters<Text> = Text extends `${infer First}${infer Rest}` ? First | Characters<Rest> : never;
type Punctuation = Characters<'!"#%&\'()*+,-./:;<=>?@[\\]^`{|}~'>;

export type Quote = '"' | "'";

export type IsName<Token> = Token extends '' | `${Punctuation}${string}` ? false : true;

type ReadName<Name extends string, Source> =
  Source extends `${infer Next}${infer Rest}` ?
    Next extends Space | Punctuation ?
      [Name, Source]
    : ReadName<`${Name}${Next}`, Rest>
  : [Name, ''];

type ReadQuoted<Mark extends Quote, Source> =
  Source extends `${infer Text}${Mark}${infer Rest}` ? [`${Mark}${Text}${Mark}`, Rest] : [Mark, Source];

/** `[token, remaining source]`. One token at a time, since long tuples are slow to compile. */
export type Tokenize<Source> =
  Source extends `...${infer Rest}` ? ['...', Rest]
  : Source extends `${infer First}${infer Rest}` ?
    First extends Space ? Tokenize<Rest>
    : First extends Quote ? ReadQuoted<First, Rest>
    : First extends Punctuation ? [First, Rest]
    : ReadName<First, Rest>
  : ['', ''];
