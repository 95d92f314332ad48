import type { Predicate } from '../value/safe-reads.js';
import type { Failure } from './failure.js';
import type { Matcher } from './matcher.js';
import type { Walk } from './walk.js';

/** What a report needs to know about a matcher. A passing check makes none. */
export interface Description {
  /** The type as reports show it. */
  label: string;
  /** What a message calls a type that was written as text, in place of `[label]`. */
  phrase: string | undefined;
  /** The classes and keywords that the type asks for, in lower case. */
  names: readonly string[];
  /**
   * The names in the type's text. For `truthy`, `falsy` and `objectable`, a message adds a mark such as `<<falsy>>`.
   */
  mentions: readonly string[];
  /** True when the type lists each value that it accepts. */
  isLiteral: boolean;
  /** The type's literal values. Unless `isLiteral` is true, it accepts other values too. */
  choices: readonly unknown[];
  /** For an object type, the properties that have literal types. They tell the branches of a union apart. */
  tags: () => readonly PropertyMatcher[];
  /** For an object type, whether a value has any of its keys. */
  hasAnyKey: Predicate | undefined;
  /** For a function that was taken for a class, that function. */
  givenClass: object | undefined;
  /** True for a type that can be reached by many paths, such as a named one. */
  isShared: boolean;
  /** For `Promise<T>`, the `T`. */
  resolved: Matcher | undefined;
  /**
   * The failures one level further in, which may explain why a value fails this type. A container gives the first,
   * or as many as `limit`.
   */
  failures: ((value: unknown, walk: Walk, limit?: number) => Failure[]) | undefined;
}

export interface PropertyMatcher {
  key: string | symbol;
  matcher: Matcher;
}

/** Each description starts as a copy of this. */
export const EMPTY_DESCRIPTION: Description = {
  label: '',
  phrase: undefined,
  names: [],
  mentions: [],
  isLiteral: false,
  choices: [],
  tags: () => [],
  hasAnyKey: undefined,
  givenClass: undefined,
  isShared: false,
  resolved: undefined,
  failures: undefined,
};

/** Describes a type that was written as a string. `names` are the classes and keywords in it. */
export function describeText(text: string, names: readonly string[]): Description {
  return { ...EMPTY_DESCRIPTION, label: text, phrase: `string expression "${text}"`, names, mentions: names };
}
