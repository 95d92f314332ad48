export type Token = [text: string, name?: string] & { index: number };

/**
 * A token is an ellipsis, a quoted string, a name (captured), the empty text at the end, or any other character:
 * one with no meaning is left for the parser to refuse.
 */
export const tokenize = (source: string): Token[] =>
  [...source.matchAll(/\.\.\.|"[^"]*"|'[^']*'|([\w$\x80-\uffff]+)|\S|$/g)] as unknown as Token[];

// The type-level twins of the above.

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
