import { Arity } from '../../expression/parser.js';
import { accepts, type Matcher } from '../../match/matcher.js';
import type { Assignment, Mismatch } from './assignment.js';

/** Gives each argument in turn the earliest slot after the last one's that leaves a place for the others. */
export const assignInOrder = (args: ArrayLike<unknown>, slots: Matcher[]): Assignment | Mismatch => {
  const assignment: Assignment = Array(args.length);
  // Remembering the choices that led nowhere keeps the search polynomial.
  let deadEnds: Set<number> | undefined;
  let furthest: Mismatch | undefined;

  for (let index = 0, slot = 0, firstOpen = 0; index < args.length || slot < slots.length;) {
    const matcher: Matcher | undefined = slots[slot];
    const isOpen = matcher && index < args.length && !deadEnds?.has(index * slots.length + slot);
    if (isOpen && accepts(matcher, args[index])) {
      assignment[index++] = slot;
      firstOpen = matcher.arity === Arity.Rest ? slot : ++slot;
    } else if (matcher && matcher.arity !== Arity.Required) {
      slot++;
    } else {
      if (!furthest || index > furthest.index) {
        // With arguments to spare, this one was meant for the optional slot.
        const required = slots.slice(firstOpen).filter((other) => other.arity === Arity.Required);
        furthest = { index, slot: args.length - index > required.length ? firstOpen : slot };
      }
      // Take back the last choice. As a dead end, it is passed over on the next turn.
      if (!index--) return furthest;
      slot = assignment[index];
      (deadEnds ??= new Set()).add(index * slots.length + slot);
    }
  }
  return assignment;
};
