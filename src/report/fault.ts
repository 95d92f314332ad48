import { read } from '../value/inspect.js';
import type { Matcher } from '../match/matcher.js';
import { findHint } from './hint.js';

/** The innermost place where a value fails. `passed` counts the items and properties accepted on the way. */
type Fault = [path: PropertyKey[], passed: number, value: unknown, matcher: Matcher, hint?: string];

const enum At {
  Path,
  Passed,
  Hint = 4,
}

/** Of several branches, the one that got deepest is explained, and then the one that passed most. */
export const findFault = (path: PropertyKey[], passed: number, value: unknown, matcher: Matcher): Fault => {
  const [, suspects, names, phrase] = matcher.details();
  let furthest: Fault = [path, passed, value, matcher, findHint(value, names, phrase)];
  for (const [member, keys = [], count = 0] of suspects?.(value) ?? []) {
    const fault = findFault([...path, ...keys], passed + count, keys.reduce(read, value), member);
    const lead = fault[At.Path].length - furthest[At.Path].length || fault[At.Passed] - furthest[At.Passed];
    if (lead > 0) furthest = fault;
    else if (!lead) furthest[At.Hint] ??= fault[At.Hint];
  }
  return furthest;
};
