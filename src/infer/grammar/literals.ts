import type { Malformed, Parsed } from './syntax-tree.js';
import type { Mark, Name, NextToken, Numeral, WithoutSeparators } from './tokenizer.js';

export type UnsignedNumber = Numeral | Name<'Infinity'>;

type WithSign<Sign extends string, Next> =
  Next extends UnsignedNumber ? Parsed<WithoutSeparators<`${Sign}${Next['text']}`>, Next['rest']>
  : Malformed<'a number'>;

/** Gives the number as text, with its sign. */
export type ParseNumber<Source> =
  NextToken<Source> extends Mark<'-', infer Rest> ? WithSign<'-', NextToken<Rest>>
  : WithSign<'', NextToken<Source>>;

export type AtNumber<Source> = ParseNumber<Source> extends Malformed<string> ? false : true;

/** The literal type of a numeral, or plain `number` or `bigint` if the compiler cannot infer one, as for `1e3`. */
export type NumberIn<Text> =
  Text extends `${infer Value extends number}` ? Value
  : Text extends `${infer Value extends bigint}n` ? Value
  : number;
