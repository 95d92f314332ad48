// What follows from the checks that a check runs: its unchecked parts, its cycles and its loops.
import type { FlatType } from '../types/type.js';
import type { Check, Expectation, UncheckedPart } from './check.js';
import { contestedBranches, hasLoop } from './contests.js';
import { componentsOf } from '../../source/strongly-connected.js';

export const uncheckedIn = ({ reasons }: FlatType): UncheckedPart[] =>
  reasons.map((reason) => ({ path: '', reason }));

export const uncheckedAt = (path: string, parts: UncheckedPart[]): UncheckedPart[] =>
  parts.map((part) => ({ ...part, path: path + part.path }));

/** The unchecked parts at every depth, the shallowest first. */
export function uncheckedPartsOf({ check: root, uncheckedParts }: Expectation): UncheckedPart[] {
  const paths = new Map(root ? [[root, '']] : []);
  for (const [{ edges }, start] of paths) {
    for (const { path, check } of edges) if (!paths.has(check)) paths.set(check, start + path);
  }
  const inner = [...paths].flatMap(([check, path]) => uncheckedAt(path, check.uncheckedParts));
  return [...uncheckedParts, ...inner];
}

const calleesOf = ({ edges }: Check): Check[] => edges.map(({ check }) => check);

/** `component` is a strongly connected component. Every check outside it that it leads to is already complete. */
function completeComponent(component: Check[]): void {
  const [first] = component;
  const isCycle = component.length > 1 || calleesOf(first).includes(first);
  for (const check of component) {
    const callees = calleesOf(check);
    check.cycle = isCycle ? component : undefined;
    check.reachesCycle = isCycle || callees.some(({ reachesCycle }) => reachesCycle);
    // The walk of a recursive value remembers each of its objects, so the loops in a cycle do not multiply.
    const inner = isCycle ? [] : callees.map(({ loopDepth }) => loopDepth);
    check.loopDepth = Number(hasLoop(check)) + Math.max(0, ...inner);
  }
  const reachesContest = component.some(
    (check) => contestedBranches(check).size > 0 || calleesOf(check).some((callee) => callee.reachesContest),
  );
  for (const check of component) check.reachesContest = reachesContest;
}

/** Fills in the cycles, loop depths and contests of newly planned checks. Older checks already have them. */
export function completeChecks(checks: Set<Check>): void {
  const newCalleesOf = (check: Check): Check[] => calleesOf(check).filter((callee) => checks.has(callee));
  componentsOf(checks, newCalleesOf).forEach(completeComponent);
}
