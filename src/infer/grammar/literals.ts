import type { Malformed, Parsed } from './syntax-tree.js';
import type { Mark, NextToken, Numeral, WithoutSeparators } from './tokenizer.js';

/** Gives the number as text, with its sign. */
export type ParseNumber<Source> =
  NextToken<Source> extends Numeral<infer Text, infer Rest> ? Parsed<WithoutSeparators<Text>, Rest>
  : NextToken<Source> extends Mark<'-', infer Unsigned> ?
    NextToken<Unsigned> extends Numeral<infer Text extends string, infer Rest> ?
      Parsed<WithoutSeparators<`-${Text}`>, Rest>
    : Malformed<'a number'>
  : Malformed<'a number'>;

export type AtNumber<Source> = ParseNumber<Source> extends Malformed<string> ? false : true;

/** It is `number` or `bigint` for a spelling that the compiler would not print, such as `1e3`. */
export type NumberIn<Text> =
  Text extends `${infer Value extends number}` ? Value
  : Text extends `${infer Value extends bigint}n` ? Value
  : number;
