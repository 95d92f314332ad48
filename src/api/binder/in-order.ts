import { OPTIONAL, REQUIRED, REST } from '../../expression/parser.js';
import { firstRefused } from '../../match/array-matcher.js';
import { accepts, type Matcher } from '../../match/matcher.js';
import type { Assignment, Mismatch } from './assignment.js';

/**
 * Gives the arguments slots in their order, skipping optional ones as needed. Each argument takes the earliest
 * slot it can; with `requiredFirst`, it tries the next required slot before the optional ones ahead of that.
 */
export function assignInOrder(
  args: ArrayLike<unknown>,
  slots: Matcher[],
  requiredFirst?: boolean,
): Assignment | Mismatch {
  const assignment: Assignment = [];
  // Remembering dead ends keeps the search polynomial.
  let deadEnds: Set<number> | undefined;
  let furthest: Mismatch | undefined;
  let refusedByRest = -1;

  const blame = (index: number, slot: number): false => {
    if (!furthest || index > furthest.index) furthest = { index, slot };
    return false;
  };

  const take = (index: number, slot: number): boolean => {
    if (slot === slots.length) return false;
    assignment[index] = slot;
    if (slots[slot].arity !== REST) return accepts(slots[slot], args[index]) && place(index + 1, slot + 1);
    if (index <= refusedByRest) return false;
    refusedByRest = firstRefused(slots[slot], args, index);
    if (refusedByRest >= 0) return blame(refusedByRest, slot);
    while (++index < args.length) assignment[index] = slot;
    return true;
  };

  const place = (index: number, from: number): boolean => {
    let next = from;
    while (next < slots.length && slots[next].arity === OPTIONAL) next++;
    if (index === args.length) return slots[next]?.arity !== REQUIRED || blame(index, next);

    const state = index * (slots.length + 1) + from;
    if (deadEnds?.has(state)) return false;
    if (requiredFirst && take(index, next)) return true;
    for (let slot = from; slot <= next; slot++) if (take(index, slot)) return true;
    (deadEnds ??= new Set()).add(state);

    // With arguments to spare, this one was meant for the optional slot.
    const required = slots.filter((slot, position) => position >= from && slot.arity === REQUIRED);
    return blame(index, args.length - index > required.length ? from : next);
  };

  return place(0, 0) ? assignment : furthest!;
}
