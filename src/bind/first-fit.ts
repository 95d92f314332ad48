import { accepts, type Matcher } from '../match/matcher.js';
import type { Assignment } from './assignment.js';

export const NO_SLOT = -1;

/** Gives each argument in turn the first free slot that accepts it, or `NO_SLOT`. A rest slot is always free. */
export function assignFirstFit(args: ArrayLike<unknown>, slots: Matcher[]): Assignment {
  const isTaken = slots.map(() => false);
  return Array.from(args, (value) => {
    const found = slots.findIndex((slot, position) => !isTaken[position] && accepts(slot, value));
    if (found !== NO_SLOT) isTaken[found] = slots[found].arity !== 'rest';
    return found;
  });
}
