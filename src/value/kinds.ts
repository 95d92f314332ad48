/** One bit for each thing `typeof` can tell, so that most checks are a single `&`. */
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

// Engines compile `typeof x === 'literal'` to a tag test; a `switch` on it builds the string first.
export const kindOf = (value: unknown): Kind =>
  typeof value === 'string' ? Kind.String
  : typeof value === 'number' ? Kind.Number
  : value === undefined ? Kind.Undefined
  : value === null ? Kind.Null
  : typeof value === 'function' ? Kind.Function
  : typeof value === 'boolean' ? Kind.Boolean
  : typeof value === 'bigint' ? Kind.BigInt
  : typeof value === 'symbol' ? Kind.Symbol
  : Kind.Object;

/** True for objects and functions. */
export const isObject = (value: unknown): value is object => kindOf(value) >= Kind.Function;

/** An expression that surely accepts the value. Comparing with it spares the commonest types a lookup. */
export const simplestType = (value: unknown): string =>
  typeof value === 'string' ? 'string'
  : typeof value === 'number' ? 'number'
  : typeof value === 'function' ? 'function'
  : typeof value === 'boolean' ? 'boolean'
  : 'any';
