import { type Assignment, isBindFailure } from '../../bind/assignment.js';
import { assignInOrder } from '../../bind/in-order.js';
import { accepts, type Matcher } from '../../match/matcher.js';

function nextRequiredSlot(slots: Matcher[], start: number): number | undefined {
  for (let slot = start; slot < slots.length; slot++) {
    if (slots[slot].arity === 'required') return slot;
  }
  return undefined;
}

/** Assigns arguments to slots as insist does. Unlike in `bindArguments`, required slots take the earliest arguments. */
export function assignRequiredFirst(args: ArrayLike<unknown>, slots: Matcher[]): Assignment | undefined {
  const assignment = assignInOrder(args, slots);
  if (isBindFailure(assignment)) return undefined;

  for (let index = 0; index < args.length; index++) {
    const required = nextRequiredSlot(slots, assignment[index]);
    if (required === undefined || required === assignment[index]) continue;
    if (!accepts(slots[required], args[index])) continue;

    // The argument moves to the required slot if the later ones still fit behind it.
    const later = assignInOrder(Array.from(args).slice(index + 1), slots.slice(required + 1));
    if (isBindFailure(later)) continue;
    assignment.splice(index, Infinity, required, ...later.map((slot) => required + 1 + slot));
  }
  return assignment;
}
