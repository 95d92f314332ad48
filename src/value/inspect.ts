// Looks at values that may throw at any touch, as a revoked Proxy or a getter does.
import { isObject } from './kinds.js';

/** Stands for a property whose getter threw. */
export const UNREADABLE = /* @__PURE__ */ Symbol();

export type Test = (value: unknown) => boolean;

export type Indexable = Record<PropertyKey, unknown>;

/** Turns an exception from `test` into a refusal. */
/* @__NO_SIDE_EFFECTS__ */
export const guarded =
  (test: Test): Test =>
  (value) => {
    try {
      return test(value);
    } catch {
      return false;
    }
  };

export const read = (holder: unknown, key: PropertyKey): unknown => {
  try {
    return (holder as Indexable | undefined)?.[key];
  } catch {
    return UNREADABLE;
  }
};

/** An own data property. A getter is not run. */
export const ownValue = (holder: object, key: PropertyKey): unknown =>
  Object.getOwnPropertyDescriptor(holder, key)?.value;

export const isArray = /* @__PURE__ */ guarded(Array.isArray) as (value: unknown) => value is unknown[];

export const isArguments = guarded(
  // A tag would let any object print as `[object Arguments]`.
  (value) =>
    isObject(value) && !(Symbol.toStringTag in value) && {}.toString.call(value) === '[object Arguments]',
) as (value: unknown) => value is IArguments;
