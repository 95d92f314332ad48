// What each check learns from those that it leads to.
import { append } from '../../source/maps.js';
import type { FlatType } from '../types/type.js';
import type { Check, Gap } from './check.js';
import { componentsOf } from './components.js';

/** A parameter gets so many notes, and one more that says that there are others. */
export const MAX_GAPS = 5;

export const gapsIn = ({ reasons }: FlatType): Gap[] => reasons.map((reason) => ({ path: '', reason }));

export const gapsAt = (path: string, gaps: Gap[]): Gap[] =>
  gaps.map((gap) => ({ ...gap, path: path + gap.path }));

/** Adds those with a new reason, and says whether there were any. A mistake goes before the others. */
export function addGaps(known: Gap[], added: Gap[]): boolean {
  const countBefore = known.length;
  for (const gap of added) {
    const { text, isMistake } = gap.reason;
    const rivals = isMistake ? known.filter(({ reason }) => reason.isMistake) : known;
    if (rivals.length > MAX_GAPS || known.some(({ reason }) => reason.text === text)) continue;
    known.splice(rivals.length, 0, gap);
  }
  return known.length > countBefore;
}

function spreadGaps(checks: Check[]): void {
  const callers = new Map<Check, { path: string; caller: Check }[]>();
  for (const caller of checks) {
    for (const { path, check } of caller.edges) append(callers, check, { path, caller });
  }
  const changed = [...callers.keys()];
  for (const check of changed) {
    for (const { path, caller } of check.gaps.length > 0 ? (callers.get(check) ?? []) : []) {
      if (addGaps(caller.gaps, gapsAt(path, check.gaps))) changed.push(caller);
    }
  }
}

function markCycles(checks: Check[]): void {
  const isNew = new Set(checks);
  const calleesOf = ({ edges }: Check): Check[] => edges.map(({ check }) => check);
  for (const component of componentsOf(checks, (check) =>
    calleesOf(check).filter((callee) => isNew.has(callee)),
  )) {
    const [first] = component;
    const isCycle = component.length > 1 || calleesOf(first).includes(first);
    for (const check of component) {
      check.cycle = isCycle ? component : undefined;
      check.reachesCycle = isCycle || calleesOf(check).some(({ reachesCycle }) => reachesCycle);
    }
  }
}

/** Completes checks that were just planned. The older ones that they lead to are complete. */
export function connect(checks: Check[]): void {
  spreadGaps(checks);
  markCycles(checks);
}
