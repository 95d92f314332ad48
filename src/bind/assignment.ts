import type { Overload } from '../match/signature.js';

/** For each argument, the index of its slot. */
export type Assignment = number[];

/** Why there is no assignment. */
export interface Mismatch {
  /** The argument that found no slot, or the number of arguments when one is missing. */
  index: number;
  /** The slot at fault, or the number of slots when none is left. */
  slot: number;
}

/** How one overload of a signature fails. */
export interface Refused extends Mismatch {
  overload: Overload;
  /** True when parameters may have been skipped, so that an argument's place in a rest is not known. */
  isShifted: boolean;
}

export const isMismatch = (outcome: Assignment | Mismatch): outcome is Mismatch => !Array.isArray(outcome);
