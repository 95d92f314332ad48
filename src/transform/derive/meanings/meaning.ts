// The values that an annotation allows, or more, and never fewer. What lies inside a value is read on demand.
import type { Arity } from '../../../expression/syntax-tree.js';
import { type Doubt, type Literal, primitive, type Settled, UNKNOWN } from '../annotations/annotation.js';

export type Lazy = () => Meaning;

export type Meaning =
  | Form
  | { type: 'union'; members: Meaning[] }
  /** The name is for messages. */
  | { type: 'named'; name: string; inner: Meaning }
  /** Some part of `inner`, as a type parameter is of its constraint. With a doubt, the user is told. */
  | { type: 'within'; inner: Meaning; doubt?: Doubt };

export type Form =
  | Settled
  | Shape
  | { type: 'function'; parameterAt?(index: number): Meaning }
  | { type: 'array' | 'set'; item: Lazy }
  | { type: 'map'; key: Lazy; value: Lazy }
  | { type: 'tuple'; items: { value: Lazy; arity: Arity }[] }
  /** A built-in class or a keyword, as the library's own types name it. */
  | { type: 'word'; word: string }
  /** `test` is source about `value`. */
  | { type: 'instance'; name: string; test: string };

export interface Property {
  value: Lazy;
  isOptional: boolean;
}

export interface Shape {
  type: 'shape';
  properties: Map<string, Property>;
  /** The values of `[key: string]`. */
  values?: Lazy;
  /**
   * Which arrays, functions and primitives pass with none of its keys. TypeScript takes none, but a part of the type
   * that we cannot read may be what they fit.
   */
  strangers: 'none' | 'objects' | 'all';
  /** Whether it has no other keys. */
  isComplete: boolean;
}

export const NEVER: Meaning = { type: 'union', members: [] };

/** `{}` */
export const NOT_NULLISH: Shape = {
  type: 'shape',
  properties: new Map(),
  strangers: 'all',
  isComplete: false,
};

export const unionOf = (...members: Meaning[]): Meaning =>
  members.length === 1 ? members[0] : { type: 'union', members };

export const within = (inner: Meaning, doubt?: Doubt): Meaning => ({ type: 'within', inner, doubt });

export const PROPERTY_KEY = unionOf(primitive('string'), primitive('number'), primitive('symbol'));

export function lazy(read: Lazy): Lazy {
  let meaning: Meaning | undefined;
  return () => {
    meaning ??= read();
    return meaning;
  };
}

export const ANY_ITEM: Lazy = () => UNKNOWN;

export const orUndefined = (meaning: Meaning): Meaning => unionOf(meaning, primitive('undefined'));

export function formsOf(meaning: Meaning): Form[] {
  if (meaning.type === 'union') return meaning.members.flatMap(formsOf);
  return meaning.type === 'named' || meaning.type === 'within' ? formsOf(meaning.inner) : [meaning];
}

/** Changes each alternative. A name is dropped, since it stood for something else. */
export function mapForms(meaning: Meaning, change: (form: Form) => Meaning): Meaning {
  if (meaning.type === 'union') return unionOf(...meaning.members.map((member) => mapForms(member, change)));
  if (meaning.type === 'within') return within(mapForms(meaning.inner, change), meaning.doubt);
  return meaning.type === 'named' ? mapForms(meaning.inner, change) : change(meaning);
}

/** Whether no alternative is only a bound on the true type. */
export function isExact(meaning: Meaning): boolean {
  if (meaning.type === 'union') return meaning.members.every(isExact);
  return meaning.type === 'named' ? isExact(meaning.inner) : meaning.type !== 'within';
}

/** `undefined` for a type that allows anything but literals. */
export function literalsOf(meaning: Meaning): Literal[] | undefined {
  const forms = formsOf(meaning);
  return forms.every((form) => form.type === 'literal') ? forms.map(({ value }) => value) : undefined;
}

export const isUnbounded = (form: Form): boolean =>
  form.type === 'any' || form.type === 'unknown' || form.type === 'unchecked';

export const isNullish = (form: Form): boolean =>
  form.type === 'primitive' && (form.name === 'null' || form.name === 'undefined');
