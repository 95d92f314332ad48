import type { NumericName } from './bounds.js';
import type { AtNumber } from './literals.js';
import type { ThenType } from './parameters.js';
import type { ParseType } from './parser.js';
import type { Expect, Malformed, Paired, Parsed, SyntaxNode, Unsupported, Wrapped } from './syntax-tree.js';

type Writable = 'array' | 'map' | 'set';
type Container = Writable | 'arraylike' | 'promise' | 'iterable';

/** Types whose contents a check cannot see. */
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

/** `Source` starts after the "<". `Word` is `Written` in lower case. */
export type ParseGeneric<Word, Source, Defined, Written extends string = ''> =
  Word extends `readonly${infer Form extends Writable}` ?
    Wrapped<'readonly', ParseGeneric<Form, Source, Defined>>
  : Word extends 'record' ? Expect<ThenType<Word, Expect<ParseKeyType<Source, Defined>, ','>, Defined>, '>'>
  : Word extends 'map' | 'weakmap' ?
    Expect<ThenType<Word, Expect<ParseType<Source, Defined>, ','>, Defined>, '>'>
  : Word extends Container | Exclude<Opaque, 'arraybufferview'> ?
    Wrapped<Word, Expect<ParseType<Source, Defined>, '>'>>
  : Word extends 'arraybufferview' | ViewClass ? Paired<'view', Word, Expect<ParseType<Source, Defined>, '>'>>
  : Unsupported<`"${Written}<…>"`, 'the class name alone or the type written out'>;
