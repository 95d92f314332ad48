import type { NumericName } from './bounds.js';
import type { AtNumber } from './literals.js';
import type { ParseType } from './parser.js';
import type { Entries, Expect, Malformed, Parsed, Term, Wrapped } from './syntax-tree.js';
import type { Name, NextToken } from './tokenizer.js';

type Writable = 'array' | 'map' | 'set';
type Generic = Writable | `readonly${Writable}` | 'record' | 'promise' | 'iterable';

type KeyTerm =
  Term<'name', 'string' | 'number' | 'symbol' | 'any'> | Term<'literal', string | number> | Term<'reference'>;

type OnlyKeys<Result> =
  Result extends Parsed<KeyTerm, unknown> | Malformed<string> ? Result
  : Malformed<'string, number, symbol or literals as the keys'>;

export type ParseKeyType<Source, Defined> =
  NextToken<Source> extends Name<'PropertyKey', infer Rest> ? Parsed<Term<'name', 'any'>, Rest>
  : OnlyKeys<ParseType<Source, Defined>>;

export type AtGeneric<Word, Inside> =
  Word extends Generic ? true
  : Word extends NumericName ? false
  : AtNumber<Inside> extends true ? false
  : true;

export type WithKey<Key, Result> =
  Result extends Parsed<infer Value, infer Rest> ? Parsed<Entries<Key, Value>, Rest> : Result;

type ParseEntries<KeyResult, Defined> =
  Expect<KeyResult, ','> extends Parsed<infer Key, infer Rest> ? WithKey<Key, ParseType<Rest, Defined>>
  : Expect<KeyResult, ','>;

/** From after the "<". */
export type ParseGeneric<Word, Source, Defined> =
  Word extends `readonly${infer Form extends Writable}` ?
    Wrapped<'readonly', ParseGeneric<Form, Source, Defined>>
  : Word extends 'record' ? Wrapped<Word, Expect<ParseEntries<ParseKeyType<Source, Defined>, Defined>, '>'>>
  : Word extends 'map' ? Wrapped<Word, Expect<ParseEntries<ParseType<Source, Defined>, Defined>, '>'>>
  : Word extends 'array' | 'set' | 'promise' | 'iterable' ?
    Wrapped<Word, Expect<ParseType<Source, Defined>, '>'>>
  : Malformed<'Array, Record, Map, Set, Promise or Iterable before "<"'>;
