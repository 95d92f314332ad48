import type { Assignment } from '../../bind/assignment.js';
import { assignInOrder } from '../../bind/in-order.js';
import { Arity } from '../../expression/parser.js';
import { accepts, type Matcher } from '../../match/matcher.js';

/** insist prefers another assignment than the binder: required slots take the earliest arguments they can. */
export function assignRequiredFirst(args: ArrayLike<unknown>, slots: Matcher[]): Assignment | undefined {
  const assignment = assignInOrder(args, slots);
  if (!Array.isArray(assignment)) return undefined;

  // With an argument for every slot there is nothing to choose.
  for (let index = 0; index < args.length && args.length < slots.length; index++) {
    let required = assignment[index];
    while (required < slots.length && slots[required].arity !== Arity.Required) required++;
    if (required === assignment[index] || required === slots.length) continue;
    if (!accepts(slots[required], args[index])) continue;

    const others = assignInOrder(Array.from(args).slice(index + 1), slots.slice(required + 1));
    if (Array.isArray(others)) {
      assignment.splice(index, Infinity, required, ...others.map((slot) => required + 1 + slot));
    }
  }
  return assignment;
}
