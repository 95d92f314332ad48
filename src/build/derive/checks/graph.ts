// Passes unchecked parts, cycles and loops up from each check to the checks that run it.
import { append } from '../../source/collections.js';
import type { FlatType } from '../types/type.js';
import type { Check, UncheckedPart } from './check.js';
import { contestedBranches, hasLoop } from './contests.js';
import { componentsOf } from './strongly-connected.js';

/** A parameter gets so many notes, and one more that says that there are others. */
export const MAX_NOTES = 5;

export const uncheckedIn = ({ reasons }: FlatType): UncheckedPart[] =>
  reasons.map((reason) => ({ path: '', reason }));

export const uncheckedAt = (path: string, uncheckedParts: UncheckedPart[]): UncheckedPart[] =>
  uncheckedParts.map((uncheckedPart) => ({ ...uncheckedPart, path: path + uncheckedPart.path }));

/** Adds those with a new reason, and says whether there were any. A mistake goes before the others. */
export function addUnchecked(known: UncheckedPart[], added: UncheckedPart[]): boolean {
  const countBefore = known.length;
  for (const uncheckedPart of added) {
    const { text, isMistake } = uncheckedPart.reason;
    const sameRank = isMistake ? known.filter(({ reason }) => reason.isMistake) : known;
    if (sameRank.length > MAX_NOTES || known.some(({ reason }) => reason.text === text)) continue;
    known.splice(sameRank.length, 0, uncheckedPart);
  }
  return known.length > countBefore;
}

function propagateUnchecked(checks: Check[]): void {
  const callers = new Map<Check, { path: string; caller: Check }[]>();
  for (const caller of checks) {
    for (const { path, check } of caller.edges) append(callers, check, { path, caller });
  }
  const changed = [...callers.keys()];
  for (const check of changed) {
    for (const { path, caller } of check.uncheckedParts.length > 0 ? (callers.get(check) ?? []) : []) {
      if (addUnchecked(caller.uncheckedParts, uncheckedAt(path, check.uncheckedParts))) changed.push(caller);
    }
  }
}

const calleesOf = ({ edges }: Check): Check[] => edges.map(({ check }) => check);

/** `component` is checks that lead to each other. All that they lead to beside are complete. */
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

/** Completes checks that were just planned. The older ones that they lead to are complete. */
export function completeChecks(checks: Check[]): void {
  propagateUnchecked(checks);
  const isNew = new Set(checks);
  componentsOf(checks, (check) => calleesOf(check).filter((callee) => isNew.has(callee))).forEach(
    completeComponent,
  );
}
