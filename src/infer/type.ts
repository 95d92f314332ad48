// What a type description is, for the compiler.

// Any other function type either refuses classes or cannot be called.
// eslint-disable-next-line @typescript-eslint/no-unsafe-function-type
export type AnyFunction = Function;

export type ArityName = 'required' | 'optional' | 'rest';

/**
 * What a builder returns. `Value` covers all that it accepts, and `Certain` is the part that it never refuses.
 */
export interface BuiltType<
  Value = unknown,
  Certain = unknown,
  Use extends ArityName = ArityName,
  Fallback = unknown,
> {
  /** For the compiler only: there is no such property at run time. */
  readonly '~typeof-args': { value: Value; certain: Certain; arity: Use; fallback: Fallback };
}

/** The part of Standard Schema v1 that a check needs. */
export interface StandardSchema {
  readonly '~standard': {
    readonly version: 1;
    readonly vendor: string;
    readonly validate: (value: unknown) => unknown;
  };
}

type Member = AnyFunction | null | undefined | BuiltType | StandardSchema;

/** Any type description. */
export type Type = string | RegExp | Member | readonly Member[];

export type TypeList = readonly Type[];

export type TypeMap = { readonly [key: string]: Type };
