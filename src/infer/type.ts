// What a type description is, for the compiler.
import type { Arity } from '../expression/syntax-tree.js';
import type { StandardSchema } from '../match/standard-schema.js';

// Any other function type either refuses classes or cannot be called.
// eslint-disable-next-line @typescript-eslint/no-unsafe-function-type
export type AnyFunction = Function;

/** A built type of any release. The package does not export this alias, so it must not appear in an inferred type. */
export type Branded<
  Value = unknown,
  Certain = unknown,
  OwnArity extends Arity = Arity,
  Fallback = unknown,
> = Pick<BuiltType<Value, Certain, OwnArity, Fallback>, '~typeof-args'>;

type Validated<Value> =
  | { readonly value: Value; readonly issues?: undefined }
  | { readonly issues: readonly { readonly message: string; readonly path?: readonly PropertyKey[] }[] };

/** Standard Schema 1.1 lets a client pass these. None of them changes a check. */
type ValidateOptions = { readonly libraryOptions?: Record<string, unknown> | undefined } | undefined;

/**
 * What a builder returns. `Value` covers all that it accepts, and `Certain` is the part that it never refuses.
 */
export interface BuiltType<
  Value = unknown,
  Certain = unknown,
  // Spelt out, because a user's declarations cannot name `Arity`.
  OwnArity extends Arity = 'required' | 'optional' | 'rest',
  Fallback = unknown,
> {
  /** For the compiler only: there is no such property at run time. */
  readonly '~typeof-args': { value: Value; certain: Certain; arity: OwnArity; fallback: Fallback };
  /** Standard Schema v1. */
  readonly '~standard': {
    readonly version: 1;
    readonly vendor: string;
    readonly validate: (value: unknown, options?: ValidateOptions) => Validated<Value>;
    /** For the compiler only. */
    readonly types?: { readonly input: Value; readonly output: Value };
  };
}

type Member = AnyFunction | null | undefined | Pick<BuiltType, '~typeof-args'> | StandardSchema;

/** Any type description. */
export type Type = string | RegExp | Member | readonly Member[];

export type TypeList = readonly Type[];

export type TypeMap = { readonly [key: string]: Type };
