// Reads that are safe on values that may throw at any access, as a revoked Proxy or a getter does.
import { isObject } from './kinds.js';

/** Stands for a property whose getter threw. */
export const UNREADABLE = /* @__PURE__ */ Symbol();

export type Predicate = (value: unknown) => boolean;

export type Indexable = Record<PropertyKey, unknown>;

/** Makes `test` return false where it would throw. */
/* @__NO_SIDE_EFFECTS__ */
export function falseOnThrow(test: Predicate): Predicate {
  return (value) => {
    try {
      return test(value);
    } catch {
      return false;
    }
  };
}

export function read(holder: unknown, key: PropertyKey): unknown {
  try {
    return (holder as Indexable | undefined)?.[key];
  } catch {
    return UNREADABLE;
  }
}

/** The descriptor of an own property, with no inherited keys. It is empty where there is none. */
export const ownDescriptor = (holder: object, key: PropertyKey): PropertyDescriptor =>
  Object.assign(Object.create(null), Object.getOwnPropertyDescriptor(holder, key));

/** An own data property. A getter is not run. */
export const ownValue = (holder: object, key: PropertyKey): unknown => ownDescriptor(holder, key).value;

/** As `Object.keys`, followed by the enumerable symbols. */
export function enumerableKeys(holder: object): (string | symbol)[] {
  const keys: (string | symbol)[] = Object.keys(holder);
  for (const symbol of Object.getOwnPropertySymbols(holder)) {
    if (ownDescriptor(holder, symbol).enumerable) keys.push(symbol);
  }
  return keys;
}

/** `Array.isArray` throws for a revoked Proxy. */
export const isArray = (value: unknown): value is unknown[] => {
  try {
    return Array.isArray(value);
  } catch {
    return false;
  }
};

// Read once, since a program may replace it.
const objectToString = Object.prototype.toString;

export const isArguments = falseOnThrow((value) => {
  // A tag would let any object print as `[object Arguments]`.
  if (!isObject(value) || Symbol.toStringTag in value) return false;
  return objectToString.call(value) === '[object Arguments]';
}) as (value: unknown) => value is IArguments;

export const passesAnyTest = (tests: readonly Predicate[], value: unknown): boolean => {
  for (let index = 0; index < tests.length; index++) {
    if (tests[index](value)) return true;
  }
  return false;
};
