// Finds contests: unions in which large data may fail one branch at every valid call, as a `B[]` fails the first branch
// of `A[] | B[]`. Such failures must be remembered, or each call would walk the data again.
import type { Check } from './check.js';

export function hasLoop({ body }: Check): boolean {
  if (body.kind === 'object') return body.indexes.length > 0;
  if (body.kind === 'tuple') return body.items.some(({ arity }) => arity === 'rest');
  return body.kind === 'array' || body.kind === 'collection';
}

export const walksData = ({ loopDepth, reachesCycle }: Check): boolean => loopDepth > 0 || reachesCycle;

/** The kind of container that a check accepts. A value of another kind fails at once, before any of it is walked. */
function outsideOf({ body }: Check): string {
  if (body.kind === 'array' || body.kind === 'tuple') return 'list';
  if (body.kind === 'collection') return body.value ? 'Map' : 'Set';
  const isRecord =
    body.kind === 'object' && !body.base && body.outerTests.every(({ kind }) => kind === 'record');
  return isRecord ? 'record' : 'any';
}

/** The branches of a union that walk data which a later branch may take. */
export function contestedBranches({ body }: Check): Set<Check> {
  const contested = new Set<Check>();
  const later = new Set<string>();
  for (const { check } of body.kind === 'union' ? [...body.branches].reverse() : []) {
    const outside = outsideOf(check);
    const hasRival = later.has(outside) || later.has('any') || (outside === 'any' && later.size > 0);
    if (hasRival && walksData(check)) contested.add(check);
    later.add(outside);
  }
  return contested;
}
