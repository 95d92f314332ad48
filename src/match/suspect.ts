import { BLANK } from './description.js';
import type { Flaw } from './flaws.js';
import { createMatcher, type Matcher } from './matcher.js';
import type { Walk } from './walk.js';

/** A part of a type, and the part of the value that it refuses. */
export interface Suspect {
  matcher: Matcher;
  value: unknown;
  /** The keys that lead to that part of the value. */
  path: PropertyKey[];
  /** How many items or properties were accepted before it. */
  passed: number;
  flaw: Flaw | undefined;
  /** The walk in which to explain it, if that is another. */
  walk: Walk | undefined;
}

/** With no path, the part of the type applies to the whole value, as a member of a union does. */
export function suspectAt(matcher: Matcher, value: unknown, path: PropertyKey[] = [], passed = 0): Suspect {
  return { matcher, value, path, passed, flaw: undefined, walk: undefined };
}

/** What is expected past the last parameter, or at a key that an exact shape does not know. */
export const NOTHING = /* @__PURE__ */ createMatcher({ describe: () => ({ ...BLANK, label: 'none' }) });

/** Blames the value itself, and no part of the type. */
export function suspectFlaw(value: unknown, flaw: Flaw): Suspect {
  return { ...suspectAt(NOTHING, value), flaw };
}
