import { accepts, type Matcher } from '../match/matcher.js';
import { itemAt } from '../value/pollution.js';
import type { Assignment, Mismatch } from './assignment.js';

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
 * A search with backtracking: each turn takes, skips or takes back one slot for the argument at `index`.
 * With `savesArguments`, an optional slot is tried only when there is an argument to spare. That finds the
 * same assignment sooner, but after a failure it may blame the wrong slot.
 */
function search(args: ArrayLike<unknown>, slots: Matcher[], savesArguments: boolean): Assignment | Mismatch {
  const assignment: Assignment = new Array(args.length);
  let spare = countSpare(args, slots);
  let hasSaved = false;
  // Remembering the choices that led nowhere keeps the search polynomial.
  let deadEnds: Set<number> | undefined;
  let furthest: Mismatch | undefined;

  let index = 0;
  let slot = 0;
  /** The slot that follows the last choice. */
  let firstOpen = 0;
  while (index < args.length || slot < slots.length) {
    const matcher = itemAt(slots, slot);
    const canSkip = matcher !== undefined && matcher.arity !== 'required';
    const mustSave = canSkip && savesArguments && spare === 0;
    const isOpen = matcher !== undefined && index < args.length && !mustSave;
    const isDeadEnd = deadEnds?.has(choiceId(index, slot, slots));

    if (isOpen && !isDeadEnd && accepts(matcher, args[index])) {
      assignment[index] = slot;
      index++;
      if (canSkip) spare--;
      if (matcher.arity !== 'rest') slot++;
      firstOpen = slot;
    } else if (canSkip) {
      hasSaved ||= mustSave;
      slot++;
    } else {
      // With arguments to spare, this one was meant for the optional slot.
      if (!furthest || index > furthest.index) furthest = { index, slot: spare > 0 ? firstOpen : slot };
      // Nothing is left to take back. If slots went untried, a search without saving finds the one to blame.
      if (index === 0) return hasSaved ? search(args, slots, false) : furthest;

      // Take back the last choice. As a dead end, it is passed over on the next turn.
      index--;
      slot = assignment[index];
      if (slots[slot].arity !== 'required') spare++;
      deadEnds ??= new Set();
      deadEnds.add(choiceId(index, slot, slots));
    }
  }
  return assignment;
}

/** Gives each argument in turn the earliest slot after the last one's that leaves a place for the others. */
export function assignInOrder(args: ArrayLike<unknown>, slots: Matcher[]): Assignment | Mismatch {
  return search(args, slots, true);
}
