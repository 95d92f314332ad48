import type { Test } from '../value/inspect.js';
import type { Matcher } from './matcher.js';
import type { Suspect } from './suspect.js';
import type { Walk } from './walk.js';

/** What the reporter needs to know about a type. */
export interface Description {
  /** The type as reports show it. */
  label: string;
  /** What a message calls a type that was written as text, in place of `[label]`. */
  phrase: string | undefined;
  /** The classes and keywords that the type asks for, in lower case. */
  names: readonly string[];
  /** The words in its text. For some of them, a message marks the value `<<falsy>>` or the like. */
  mentions: readonly string[];
  /** True when the type lists each value that it accepts. */
  isLiteral: boolean;
  /** The values that it lists, perhaps beside others that it accepts. */
  choices: readonly unknown[];
  /** For an object type, the properties that have literal types. They tell the branches of a union apart. */
  tags: () => readonly Property[];
  /** For an object type, whether a value has any of its keys. */
  isRelated: Test | undefined;
  /** For a function that was taken for a class, that function. */
  givenClass: object | undefined;
  /** True for a type that many ways may lead to, as one with a name. */
  isShared: boolean;
  /** For `Promise<T>`, the `T`. */
  resolved: Matcher | undefined;
  /** The parts of the type that may explain why it refuses a value. */
  suspects: ((value: unknown, walk: Walk) => Suspect[]) | undefined;
}

export interface Property {
  key: string | symbol;
  matcher: Matcher;
}

/** Each description starts as a copy of this. */
export const BLANK: Description = {
  label: '',
  phrase: undefined,
  names: [],
  mentions: [],
  isLiteral: false,
  choices: [],
  tags: () => [],
  isRelated: undefined,
  givenClass: undefined,
  isShared: false,
  resolved: undefined,
  suspects: undefined,
};

/** For a string, with the names in it. */
export function describeText(text: string, names: readonly string[]): Description {
  return { ...BLANK, label: text, phrase: `string expression "${text}"`, names, mentions: names };
}
