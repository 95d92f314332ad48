// One bit for each thing `typeof` can tell, so that most checks are a single `&`.
export const UNDEFINED = 1;
export const NULL = 2;
export const STRING = 4;
export const NUMBER = 8;
export const BOOLEAN = 16;
export const BIGINT = 32;
export const SYMBOL = 64;
export const FUNCTION = 128;
export const OBJECT = 256;

// Engines compile `typeof x === 'literal'` to a tag test; a `switch` on it builds the string first.
export const kindOf = (value: unknown): number =>
  typeof value === 'string' ? STRING
  : typeof value === 'number' ? NUMBER
  : value === undefined ? UNDEFINED
  : value === null ? NULL
  : typeof value === 'boolean' ? BOOLEAN
  : typeof value === 'function' ? FUNCTION
  : typeof value === 'bigint' ? BIGINT
  : typeof value === 'symbol' ? SYMBOL
  : OBJECT;

/** True for objects and functions. */
export const isObject = (value: unknown): value is object => kindOf(value) >= FUNCTION;
