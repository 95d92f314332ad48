// Finds where large data may fail a check at every valid call, as a list does the first branch of `A[] | B[]`.
import type { Check } from './check.js';

export function hasLoop({ body }: Check): boolean {
  if (body.kind === 'object') return body.indexes.length > 0;
  if (body.kind === 'tuple') return body.items.some(({ arity }) => arity === 'rest');
  return body.kind === 'array' || body.kind === 'collection';
}

const walksData = ({ loopDepth, reachesCycle }: Check): boolean => loopDepth > 0 || reachesCycle;

/** Marks a check that is tried before another, with all that it leads to. Says whether it may walk large data. */
export function contest(first: Check): boolean {
  const waiting = [first];
  for (const check of waiting) {
    if (check.isContested || !walksData(check)) continue;
    check.isContested = true;
    waiting.push(...check.edges.map((edge) => edge.check));
  }
  return walksData(first);
}

/** A list fails the check of a record or of a Map before any of it is walked, and they fail a list's. */
function outsideOf({ body }: Check): string {
  if (body.kind === 'array' || body.kind === 'tuple') return 'list';
  if (body.kind === 'collection') return body.className;
  return (
      body.kind === 'object' && body.guard.tests.every(({ kind }) => kind === 'record') && !body.guard.check
    ) ?
      'record'
    : 'any';
}

/** Marks the branches of a union whose values a later branch may take. Says whether there were any. */
export function contestBranches({ body }: Check): boolean {
  if (body.kind !== 'union') return false;
  const later = new Set<string>();
  let hasContest = false;
  for (const { check } of [...body.branches].reverse()) {
    const outside = outsideOf(check);
    const hasRival = later.has(outside) || later.has('any') || (outside === 'any' && later.size > 0);
    if (hasRival && contest(check)) hasContest = true;
    later.add(outside);
  }
  return hasContest;
}
