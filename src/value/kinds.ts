/**
 * A value's kind is what `typeof` tells about it, with `null` apart. Each is one bit, so most checks are a single `&`.
 * The numbers are part of the format that built types share between releases, and must not change.
 */
export const enum Kind {
  Undefined = 1,
  Null = 2,
  String = 4,
  Number = 8,
  Boolean = 16,
  BigInt = 32,
  Symbol = 64,
  Function = 128,
  Object = 256,
}

/** Any number of kinds, joined with `|`. */
export type Kinds = number;

export const NO_KINDS: Kinds = 0;

export const ALL_KINDS: Kinds = 2 * Kind.Object - 1;

// Engines compile `typeof x === 'literal'` to a tag test; a `switch` on it builds the string first.
export const kindOf = (value: unknown): Kind => {
  if (typeof value === 'string') return Kind.String;
  if (typeof value === 'number') return Kind.Number;
  if (typeof value === 'object') return value === null ? Kind.Null : Kind.Object;
  if (value === undefined) return Kind.Undefined;
  if (typeof value === 'function') return Kind.Function;
  if (typeof value === 'boolean') return Kind.Boolean;
  if (typeof value === 'bigint') return Kind.BigInt;
  if (typeof value === 'symbol') return Kind.Symbol;
  // A browser's `document.all`, whose `typeof` is 'undefined'.
  return Kind.Object;
};

/** True for objects and functions. */
export const isObject = (value: unknown): value is object => {
  if (typeof value === 'object') return value !== null;
  // `kindOf` also knows `document.all`.
  return typeof value === 'function' || kindOf(value) === Kind.Object;
};

export const isPropertyKey = (value: unknown): value is PropertyKey =>
  typeof value === 'string' || typeof value === 'number' || typeof value === 'symbol';
