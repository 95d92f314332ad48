// A slot is a parameter as `bindArguments` sees it: a place that takes one argument, one or none, or all that remain.

import type { CompiledOverload } from '../match/signature.js';

/** For each argument, the index of its slot. */
export type Assignment = number[];

/** Why there is no assignment. */
export interface BindFailure {
  /** The argument that found no slot, or the number of arguments when one is missing. */
  index: number;
  /** The slot that failed, or the number of slots when none is left. */
  slot: number;
}

/** How one overload of a signature fails. */
export interface OverloadFailure extends BindFailure {
  overload: CompiledOverload;
  /** True when parameters may have been skipped, so that an argument's place in a rest is not known. */
  isShifted: boolean;
}

export const isBindFailure = (outcome: Assignment | BindFailure): outcome is BindFailure =>
  !Array.isArray(outcome);
