import { Arity } from '../expression/parser.js';
import { accepts, type Matcher } from '../match/matcher.js';
import type { Assignment, Mismatch } from './assignment.js';

/**
 * Gives each argument in turn the earliest slot after the last one's that leaves a place for the others.
 * An optional slot is tried only with an argument to spare, except in the second search that explains a failure.
 */
export const assignInOrder = (
  args: ArrayLike<unknown>,
  slots: Matcher[],
  explains?: boolean,
): Assignment | Mismatch => {
  const assignment: Assignment = Array(args.length);
  // Remembering the choices that led nowhere keeps the search polynomial.
  let deadEnds: Set<number> | undefined;
  let furthest: Mismatch | undefined;
  let hasSaved: boolean | undefined;
  let spare = args.length;
  for (const matcher of slots) if (matcher.arity === Arity.Required) spare--;

  for (let index = 0, slot = 0, firstOpen = 0; index < args.length || slot < slots.length;) {
    const matcher: Matcher | undefined = slots[slot];
    const canSkip = matcher && matcher.arity !== Arity.Required;
    const saves = canSkip && !spare && !explains;
    const isOpen = matcher && index < args.length && !saves;
    if (isOpen && !deadEnds?.has(index * slots.length + slot) && accepts(matcher, args[index])) {
      if (canSkip) spare--;
      assignment[index++] = slot;
      firstOpen = matcher.arity === Arity.Rest ? slot : ++slot;
    } else if (canSkip) {
      hasSaved ||= saves;
      slot++;
    } else {
      // With arguments to spare, this one was meant for the optional slot.
      if (!furthest || index > furthest.index) furthest = { index, slot: spare > 0 ? firstOpen : slot };
      if (!index--) return hasSaved ? assignInOrder(args, slots, true) : furthest;
      // Take back the last choice. As a dead end, it is passed over on the next turn.
      slot = assignment[index];
      if (slots[slot].arity !== Arity.Required) spare++;
      (deadEnds ??= new Set()).add(index * slots.length + slot);
    }
  }
  return assignment;
};
