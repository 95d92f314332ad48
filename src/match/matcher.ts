import { Arity } from '../expression/parser.js';
import type { Test } from '../value/inspect.js';
import { kindOf } from '../value/kinds.js';

/**
 * A compiled type. Built types hand their matcher to other copies of the library, so these fields, those of
 * `Details` and the numbers in `Kind` and `Arity` keep their meaning in every release.
 */
export interface Matcher {
  /** The kinds of which every value is accepted. */
  kinds: number;
  /** Decides for values of the other kinds. */
  test: Test;
  /** Called only after a failure. */
  details: () => Details;
  arity: Arity;
  fallback?: unknown;
}

export type Details = [
  /** The type as reports show it. */
  label: string,
  /** The parts of the type that may explain why it refuses a value. */
  suspects?: (value: unknown) => Suspect[],
  /** The names and keywords that the type asks for, in lower case. */
  names?: string[],
  /** What a message calls the type, when that is not `[label]`. */
  phrase?: string,
  /** Where the words are sought for which a message marks the value `<<falsy>>` or the like. */
  spelling?: string | string[],
];

/** `path` leads to the place that the matcher refuses, and `passed` counts the items accepted before it. */
export type Suspect = [matcher: Matcher, path?: PropertyKey[], passed?: number];

/** Every matcher is made here, so that engines see one object shape. */
export const createMatcher = (
  kinds: number,
  test: Test,
  details: () => Details,
  arity = Arity.Required,
): Matcher => ({ kinds, test, details, arity });

export const accepts = (matcher: Matcher, value: unknown): boolean =>
  !!(matcher.kinds & kindOf(value)) || matcher.test(value);

export const labelOf = (matcher: Matcher): string => matcher.details()[0];

export const always: Test = () => true;
export const never: Test = () => false;

/** What is expected past the last parameter, or at a key that an exact shape does not know. */
export const NOTHING = /* @__PURE__ */ createMatcher(0, never, () => ['none']);

export const either =
  (first: Test, second: Test): Test =>
  (value) =>
    first(value) || second(value);

export const unionMatcher = (members: Matcher[]): Matcher =>
  createMatcher(
    members.reduce((kinds, member) => kinds | member.kinds, 0),
    members.map((member) => member.test).reduce(either),
    () => [[...new Set(members.map(labelOf))].join('|'), () => members.map((member) => [member])],
  );
