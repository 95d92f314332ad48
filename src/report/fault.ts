import { read } from '../match/inspect.js';
import type { Matcher } from '../match/matcher.js';
import { findHint } from './hint.js';

// A step inward outweighs any number of items or properties passed on the way.
const STEP = 1e10;

/** The innermost place where a value fails. `reach` says how far the check got. */
export type Fault = [reach: number, path: PropertyKey[], value: unknown, matcher: Matcher, hint?: string];

export function findFault(value: unknown, matcher: Matcher, path: PropertyKey[] = [], passed = 0): Fault {
  const details = matcher.details();
  const step = details.inside?.(value);
  if (step) return findFault(step[0].reduce(read, value), step[1], [...path, ...step[0]], passed + step[2]);

  let furthest: Fault = [path.length * STEP + passed, path, value, matcher, findHint(value, details)];
  for (const member of details.members ?? []) {
    const fault = findFault(value, member, path, passed);
    if (fault[0] > furthest[0]) furthest = fault;
    else if (fault[0] === furthest[0]) furthest[4] ??= fault[4];
  }
  return furthest;
}
