import { accepts, type Matcher } from '../match/matcher.js';
import { itemAt } from '../value/pollution.js';
import type { Assignment, BindFailure } from './assignment.js';

/** How many arguments there are beyond those that the required slots need. */
export const countSpare = (args: ArrayLike<unknown>, slots: Matcher[]): number => {
  let spare = args.length;
  for (let slot = 0; slot < slots.length; slot++) {
    if (slots[slot].arity === 'required') spare--;
  }
  return spare;
};

/** One number for the choice of a slot for an argument. */
const choiceId = (index: number, slot: number, slots: Matcher[]): number => index * slots.length + slot;

/**
 * A search with backtracking: each turn takes, skips or takes back one slot for the argument at `index`. With
 * `prunes`, an optional slot is tried only when there is an argument to spare. That finds the same assignment
 * sooner, but after a failure it may report the wrong slot.
 */
function search(args: ArrayLike<unknown>, slots: Matcher[], prunes: boolean): Assignment | BindFailure {
  const assignment: Assignment = new Array(args.length);
  let spare = countSpare(args, slots);
  let hasPruned = false;
  // Remembering the choices that led nowhere keeps the search polynomial.
  let deadEnds: Set<number> | undefined;
  let furthest: BindFailure | undefined;

  let index = 0;
  let slot = 0;
  /** The slot that follows the last choice. */
  let firstOpen = 0;
  while (index < args.length || slot < slots.length) {
    const matcher = itemAt(slots, slot);
    const canSkip = matcher !== undefined && matcher.arity !== 'required';
    const mustSkip = canSkip && prunes && spare === 0;
    const isOpen = matcher !== undefined && index < args.length && !mustSkip;
    const isDeadEnd = deadEnds?.has(choiceId(index, slot, slots));

    if (isOpen && !isDeadEnd && accepts(matcher, args[index])) {
      assignment[index] = slot;
      index++;
      if (canSkip) spare--;
      if (matcher.arity !== 'rest') slot++;
      firstOpen = slot;
    } else if (canSkip) {
      hasPruned ||= mustSkip;
      slot++;
    } else {
      // Record the failure that got furthest. If there are spare arguments, blame the first slot that was skipped for
      // this argument, since the caller probably meant to fill it.
      if (!furthest || index > furthest.index) furthest = { index, slot: spare > 0 ? firstOpen : slot };
      // Nothing is left to take back. If slots were pruned, a full search finds the one to report.
      if (index === 0) return hasPruned ? search(args, slots, false) : furthest;

      // Take back the last choice. As a dead end, it is skipped on the next turn.
      index--;
      slot = assignment[index];
      if (slots[slot].arity !== 'required') spare++;
      deadEnds ??= new Set();
      deadEnds.add(choiceId(index, slot, slots));
    }
  }
  return assignment;
}

/** Gives each argument the earliest slot that keeps the arguments in order and leaves a slot for each later one. */
export function assignInOrder(args: ArrayLike<unknown>, slots: Matcher[]): Assignment | BindFailure {
  return search(args, slots, true);
}
