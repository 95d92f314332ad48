import type { SchemaIssue } from '../match/standard-schema.js';

/** The message and fields of a failure, which are thrown or passed to a callback. A report never holds the value. */
export interface BaseReport {
  /** The type of the value. */
  actual: string;
  /** The type description, as text. */
  expected: string;
  message: string;
  /** The message's phrase for the value, such as `[String] argument`. */
  textActual: string;
  /** The message's phrase for the type, such as `argument of type [Date]`. */
  textExpected: string;
  /** Where inside the value the check failed. It may hold the keys of a record, and an exact shape's extra key. */
  path?: PropertyKey[];
  /** A likely cause. */
  hint?: string;
  /** Present when only a bound fails. */
  code?: 'ERR_OUT_OF_RANGE';
  /** Where a schema failed, its own issues. They may quote the value, so the property is not enumerable. */
  readonly issues?: readonly SchemaIssue[];
}

export interface Report extends BaseReport {
  /** The position of the argument, or -1 for the return value of a `typed` function. */
  index: number;
  /** From the signature, or else from the function that was given to `typed`. */
  functionName?: string;
  /** The parameter's name in the signature. */
  parameter?: string;
}

export interface PropertyReport extends BaseReport {
  /** The property's key. A symbol is given as text, such as `[Symbol.iterator]`. */
  name: string;
}
