import type { Arity } from '../expression/syntax-tree.js';
import type { Test } from '../value/inspect.js';
import { kindOf, type Kinds, NO_KINDS } from '../value/kinds.js';
import type { Walk } from './walk.js';

/** A compiled type. */
export interface Matcher {
  /** The kinds of which every value is accepted. */
  readonly kinds: Kinds;
  readonly arity: Arity;
  /** What `bindArguments` puts in an optional slot that stays empty. */
  readonly fallback?: unknown;
  /** Decides for values of the other kinds. A type passes `walk` on to its parts. */
  test(value: unknown, walk?: Walk): boolean;
  /** Called only after a failure, so that a passing check builds no text. */
  describe(): Description;
}

/** What the reporter needs to know about a type. */
export interface Description {
  /** The type as reports show it. */
  label: string;
  /** What a message calls a type that was written as text, in place of `[label]`. */
  phrase?: string;
  /** The classes and keywords that the type asks for, in lower case. */
  names?: readonly string[];
  /** The words in its text. For some of them, a message marks the value `<<falsy>>` or the like. */
  mentions?: readonly string[];
  /** True when the type lists each value that it accepts. */
  isLiteral?: boolean;
  /** The values that it lists, perhaps beside others that it accepts. */
  choices?: readonly unknown[];
  /** For an object type, the properties that have literal types. They tell the branches of a union apart. */
  tags?: () => readonly Property[];
  /** For an object type, whether a value has any of its keys. */
  isRelated?: Test;
  /** True for a function that was taken for a class, and does not look like one. */
  mayBePredicate?: boolean;
  /** True for a type with a name, which many ways may lead to. */
  isNamed?: boolean;
  /** For `Promise<T>`, the `T`. */
  resolved?: Matcher;
  /** The parts of the type that may explain why it refuses a value. */
  suspects?: (value: unknown, walk: Walk) => Suspect[];
}

export interface Property {
  key: string | symbol;
  matcher: Matcher;
}

/** A part of a type, and the part of the value that it refuses. */
export interface Suspect {
  matcher: Matcher;
  value: unknown;
  /** The keys that lead to that part of the value. */
  path: PropertyKey[];
  /** How many items or properties were accepted before it. */
  passed: number;
  flaw?: Flaw;
  /** The walk in which to explain it, if that is another. */
  walk?: Walk;
}

/** What is wrong with a value whose class is right. */
export interface Flaw {
  /** A few words, which a signature's message has in brackets. */
  remark: string;
  /** The same as a sentence, for the hint of any other report. */
  sentence?: string;
  /** True when only a bound fails. */
  isOutOfRange?: boolean;
  /** True when the value may well have the type, and the check gave up. */
  isGivenUp?: boolean;
}

export const never: Test = () => false;

/** Gives matchers one object shape, which keeps the engine's reads of them fast. */
export const createMatcher = (fields: Partial<Matcher> & Pick<Matcher, 'describe'>): Matcher => {
  const { kinds = NO_KINDS, arity = 'required', fallback, test = never, describe } = fields;
  return { kinds, arity, fallback, test, describe };
};

export const accepts = (matcher: Matcher, value: unknown, walk?: Walk): boolean =>
  (matcher.kinds & kindOf(value)) !== 0 || matcher.test(value, walk);

export const labelOf = (matcher: Matcher): string => matcher.describe().label;

/** A part of a type that applies to the whole value, as a member of a union does. */
export function suspectInPlace(matcher: Matcher, value: unknown): Suspect {
  return { matcher, value, path: [], passed: 0 };
}

/** What is expected past the last parameter, or at a key that an exact shape does not know. */
export const NOTHING = /* @__PURE__ */ createMatcher({ describe: () => ({ label: 'none' }) });

/** Blames the value itself, and no part of the type. */
export function suspectFlaw(value: unknown, flaw: Flaw): Suspect {
  return { ...suspectInPlace(NOTHING, value), flaw };
}
