/** For each argument, the index of its slot. */
export type Assignment = number[];

/** Why there is no assignment. */
export interface Mismatch {
  /** The argument that found no slot, or the number of arguments when one is missing. */
  index: number;
  /** The slot at fault, or the number of slots when none is left. */
  slot: number;
}

export const isMismatch = (outcome: Assignment | Mismatch): outcome is Mismatch => !Array.isArray(outcome);
