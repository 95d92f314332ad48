// This folder mirrors `expression` in types, file for file. The limits on size are left to run time.

type Space = ' ' | '\t' | '\n' | '\r' | '\f' | '\v';
type Characters<Text> = Text extends `${infer First}${infer Rest}` ? First | Characters<Rest> : never;
type Punctuation = Characters<'!"#%&\'()*+,-./:;<=>?@[\\]^`{|}~'>;

type Digit = Characters<'0123456789'>;

export type Capital = Characters<'ABCDEFGHIJKLMNOPQRSTUVWXYZ'>;

export type Quote = '"' | "'";

/** A token, and the source that follows it. */
export interface Token<Type = string, Text = string, Rest = string> {
  type: Type;
  text: Text;
  rest: Rest;
}

export type Name<Text = string, Rest = string> = Token<'name', Text, Rest>;
export type Mark<Text = string, Rest = string> = Token<'mark', Text, Rest>;
export type Numeral<Text = string, Rest = string> = Token<'number', Text, Rest>;
export type End = Token<'end', '', ''>;

type ReadName<Word extends string, Source> =
  Source extends `${infer Next}${infer Rest}` ?
    Next extends Space | Punctuation ?
      Token<'name', Word, Source>
    : ReadName<`${Word}${Next}`, Rest>
  : Token<'name', Word, ''>;

export type WithoutSeparators<Word> =
  Word extends `${infer Before}_${infer After}` ? WithoutSeparators<`${Before}${After}`> : Word;

export type HasOnlyDigits<Text> =
  Text extends `${Digit}${infer Rest}` ? HasOnlyDigits<Rest>
  : Text extends '' ? true
  : false;

/** Matches a numeral that overflows, such as `1e999`, which the compiler does not accept as a `${number}`. */
type Exponential = `${number}${'e' | 'E'}${'+' | ''}${bigint}`;

type NumeralType<Word> =
  WithoutSeparators<Word> extends `${number}` | `${bigint}n` | Exponential ? 'number'
  : Word extends `${string}${'.' | '+' | '-'}${string}` ? 'mark'
  : 'name';

/** Adds a fraction, or the sign and digits of an exponent. */
type Extend<Word, Joint extends string> =
  Word extends Name<infer Text extends string, `${infer Found extends Joint}${infer After}`> ?
    After extends `${Digit}${string}` ?
      ReadName<`${Text}${Found}`, After>
    : Word
  : Word;

type WithFraction<Word extends Token> =
  HasOnlyDigits<WithoutSeparators<Word['text']>> extends true ? Extend<Word, '.'> : Word;

type WithExponent<Word> =
  Word extends Name<`${string}${Digit | '_'}${'e' | 'E'}`> ? Extend<Word, '+' | '-'> : Word;

type ReadNumeral<Word> =
  Word extends Token ?
    WithExponent<WithFraction<Word>> extends Name<infer Text, infer Rest> ?
      Token<NumeralType<Text>, Text, Rest>
    : never
  : never;

/** Reads a string literal. Unlike the run-time token, its text has no quotes. */
type ReadQuoted<Opening extends Quote, Source> =
  Source extends `${infer Text}${Opening}${infer Rest}` ? Token<'string', Text, Rest> : Mark<Opening, Source>;

/** `Source` starts after a "/". Gives the source past the comment, or `undefined` if no comment starts here. */
type PastComment<Source> =
  Source extends `/${string}\n${infer Rest}` ? `\n${Rest}`
  : Source extends `/${string}` ? ''
  : Source extends `*${string}*/${infer Rest}` ? Rest
  : undefined;

type ReadSlash<Source> =
  PastComment<Source> extends infer Rest extends string ? NextToken<Rest> : Mark<'/', Source>;

type ReadMark<First extends string, Source> =
  [First, Source] extends ['.', `..${infer Rest}`] ? Mark<'...', Rest>
  : [First, Source] extends ['=', `>${infer Rest}`] ? Mark<'=>', Rest>
  : [First, Source] extends ['<' | '>', `=${infer Rest}`] ? Mark<`${First}=`, Rest>
  : First extends '/' ? ReadSlash<Source>
  : Mark<First, Source>;

/** Reads one token. The source is not tokenized up front, since long tuples are slow to compile. */
export type NextToken<Source> =
  Source extends `${infer First}${infer Rest}` ?
    First extends Space ? NextToken<Rest>
    : First extends Quote ? ReadQuoted<First, Rest>
    : First extends '.' | '=' | '<' | '>' | '/' ? ReadMark<First, Rest>
    : First extends Punctuation ? Token<'mark', First, Rest>
    : First extends Digit ? ReadNumeral<ReadName<First, Rest>>
    : ReadName<First, Rest>
  : End;

/** Whether these marks are next. */
export type At<Source, Marks> =
  Marks extends [infer First, ...infer Others] ?
    NextToken<Source> extends Mark<First, infer Rest> ?
      At<Rest, Others>
    : false
  : true;

/** Whether a line break comes before the next token. */
export type AtLineStart<Source> =
  Source extends `\n${string}` ? true
  : Source extends `${Space}${infer Rest}` ? AtLineStart<Rest>
  : Source extends `/${infer Rest}` ? AtLineStart<PastComment<Rest>>
  : false;
