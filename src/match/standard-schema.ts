import { readUnpolluted } from '../value/pollution.js';

/** The part of Standard Schema v1 that a check needs. */
export interface StandardSchema {
  readonly '~standard': {
    readonly version: 1;
    readonly vendor: string;
    readonly validate: (value: unknown) => unknown;
  };
}

/** What a schema says of one fault. It may quote the value. */
export interface SchemaIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: unknown })[] | undefined;
}

export function standardOf(type: unknown): StandardSchema['~standard'] | undefined {
  const standard = (type as Partial<StandardSchema> | undefined)?.['~standard'];
  // Ignore a `~standard` that is only inherited from a polluted `Object.prototype`.
  return standard === (Object.prototype as Partial<StandardSchema>)['~standard'] ? undefined : standard;
}

/** True if `~standard` has no `validate` function, as in an object that implements only Standard JSON Schema. */
export function cannotValidate(type: unknown): boolean {
  const standard = standardOf(type);
  return Boolean(standard) && typeof readUnpolluted(standard, 'validate') !== 'function';
}
