import type { NumericName } from './bounds.js';
import type { AtNumber } from './literals.js';
import type { ParseType } from './parser.js';
import type {
  Entries,
  Expect,
  Generic,
  Malformed,
  Parsed,
  SyntaxNode,
  Unsupported,
  Wrapped,
} from './syntax-tree.js';

type Writable = 'array' | 'map' | 'set';
type Container = Writable | 'arraylike' | 'promise' | 'iterable';

/** No check can see what these hold. */
type Opaque = 'asynciterable' | 'promiselike' | 'arraybufferview' | 'weakmap' | 'weakset';

type ViewClass =
  'dataview' | 'buffer' | `${'big' | ''}${'int' | 'uint' | 'float'}${bigint}${'clamped' | ''}array`;

type KeyNode =
  | SyntaxNode<'name', 'string' | 'number' | 'symbol' | 'any' | 'propertykey'>
  | SyntaxNode<'literal', string | number>
  | SyntaxNode<'reference'>;

type OnlyKeys<Result> =
  Result extends Parsed<KeyNode, unknown> | Malformed<string> ? Result
  : Malformed<'string, number, symbol or literals as the keys'>;

export type ParseKeyType<Source, Defined> = OnlyKeys<ParseType<Source, Defined>>;

export type AtGeneric<Word, Inside> =
  Word extends Container | `readonly${Writable}` | 'record' | Opaque ? true
  : Word extends NumericName ? false
  : AtNumber<Inside> extends true ? false
  : true;

export type WithKey<Key, Result> =
  Result extends Parsed<infer Value, infer Rest> ? Parsed<Entries<Key, Value>, Rest> : Result;

type ParseEntries<KeyResult, Defined> =
  Expect<KeyResult, ','> extends Parsed<infer Key, infer Rest> ? WithKey<Key, ParseType<Rest, Defined>>
  : Expect<KeyResult, ','>;

type AsGeneric<Word, Result> =
  Result extends Parsed<infer Arguments, infer Rest> ?
    Parsed<SyntaxNode<'generic', Generic<Word, Arguments>>, Rest>
  : Result;

/** From after the "<". `Word` is `Written` in lower case. */
export type ParseGeneric<Word, Source, Defined, Written extends string = ''> =
  Word extends `readonly${infer Form extends Writable}` ?
    Wrapped<'readonly', ParseGeneric<Form, Source, Defined>>
  : Word extends 'record' ? Wrapped<Word, Expect<ParseEntries<ParseKeyType<Source, Defined>, Defined>, '>'>>
  : Word extends 'map' ? Wrapped<Word, Expect<ParseEntries<ParseType<Source, Defined>, Defined>, '>'>>
  : Word extends Container ? Wrapped<Word, Expect<ParseType<Source, Defined>, '>'>>
  : Word extends 'weakmap' ? AsGeneric<Word, Expect<ParseEntries<ParseType<Source, Defined>, Defined>, '>'>>
  : Word extends Opaque | ViewClass ? AsGeneric<Word, Expect<ParseType<Source, Defined>, '>'>>
  : Unsupported<`"${Written}<…>"`, 'the class name alone or the type written out'>;
