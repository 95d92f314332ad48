import { REQUIRED } from '../expression/parser.js';
import type { Test } from './inspect.js';
import { kindOf } from './kinds.js';

/**
 * A compiled type. Built types hand their matcher to other copies of the library, so these fields, those of
 * `Details` and the bits in `kinds.ts` keep their meaning in every release.
 */
export interface Matcher {
  /** The kinds of which every value is accepted. */
  kinds: number;
  /** Decides for values of the other kinds. */
  test: Test;
  /** Called only after a failure. */
  details: () => Details;
  arity: number;
  fallback?: unknown;
}

export interface Details {
  /** The type as reports show it. */
  label: string;
  /** What a message calls the type, when that is not `[label]`. */
  phrase?: string;
  /** The names and keywords that the type asks for, in lower case. */
  names?: string[];
  /** The alternatives, any of which may explain a failure. */
  members?: Matcher[];
  /** The place inside a refused value that is to blame, if there is one. */
  inside?: (value: unknown) => Step | false;
}

/** `passed` counts the items or properties that were accepted before it. */
export type Step = [path: PropertyKey[], matcher: Matcher, passed: number];

/** Every matcher is made here, so that engines see one object shape. */
export const createMatcher = (
  kinds: number,
  test: Test,
  details: () => Details,
  arity: number = REQUIRED,
): Matcher => ({ kinds, test, details, arity });

export const accepts = (matcher: Matcher, value: unknown): boolean =>
  !!(matcher.kinds & kindOf(value)) || matcher.test(value);

export const labelOf = (matcher: Matcher): string => matcher.details().label;

export const never: Test = () => false;

/** Accepts nothing, and is there for its label. */
/* @__NO_SIDE_EFFECTS__ */
export const placeholder = (label: string): Matcher => createMatcher(0, never, () => ({ label }));

export const either =
  (first: Test, second: Test): Test =>
  (value) =>
    first(value) || second(value);

export const unionMatcher = (members: Matcher[]): Matcher =>
  createMatcher(
    members.reduce((kinds, member) => kinds | member.kinds, 0),
    members.map((member) => member.test).reduce(either),
    () => ({ label: [...new Set(members.map(labelOf))].join('|'), members }),
  );
