import type { Description, Suspect } from '../match/matcher.js';
import { findHint } from './hint.js';

/** The innermost place where a value fails. `path` and `passed` count from the whole value. */
export interface Fault extends Omit<Suspect, 'matcher'> {
  /** The type that is expected there. */
  description: Description;
  hint: string | undefined;
}

/** Positive when the first got further: deeper, or as deep and past more items or properties. */
function leadOf(first: Fault, second: Fault): number {
  const depthLead = first.path.length - second.path.length;
  return depthLead !== 0 ? depthLead : first.passed - second.passed;
}

/** Of the parts of a type that refuse a value, the one that got furthest is explained. */
export function findFault(place: Suspect, description = place.matcher.describe()): Fault {
  const { value, path, passed } = place;
  let furthest: Fault = { value, path, passed, description, hint: findHint(value, description) };
  for (const suspect of description.suspects?.(value) ?? []) {
    const fault = findFault({
      ...suspect,
      path: [...path, ...suspect.path],
      passed: passed + suspect.passed,
    });
    const lead = leadOf(fault, furthest);
    if (lead > 0) furthest = fault;
    else if (lead === 0) furthest.hint ??= fault.hint;
  }
  return furthest;
}
