import type { Node } from '../source/syntax.js';
import type { QuickTest } from './combinators.js';

/** What a test needs of the call that it stands before. */
export interface Needs {
  /** The expressions in the call whose values it uses. */
  operands: Node[];
  /** Source that must be true, or else the description may be one that the library would refuse. */
  guards: string[];
  /** Whether some of it is known only when the program runs. */
  hasParts: boolean;
}

/** A type as the source spells it out. */
export interface Written extends Needs {
  test: QuickTest;
  /** For one of the names of `define` or `signature`, where that differs. */
  asName?: QuickTest;
  /** For a type that is nothing but an unknown part: the test that needs no help from the library. */
  alone?: QuickTest;
  /** Such a part may also stand for all remaining arguments. */
  mayBeRest?: boolean;
  /** The same type for the library to judge now, with a class in the place of each unknown part. */
  model: unknown;
}

export const NO_NEEDS: Needs = { operands: [], guards: [], hasParts: false };

export function needsOf(all: Needs[]): Needs {
  return {
    operands: all.flatMap(({ operands }) => operands),
    guards: [...new Set(all.flatMap(({ guards }) => guards))],
    hasParts: all.some(({ hasParts }) => hasParts),
  };
}

/** A type description that the library refuses. The call is kept, and will say so when it runs. */
export class Mistake extends Error {}

/** Runs the library's own code on a model, and so leaves to it what is a mistake. */
export function judge<Result>(run: () => Result): Result {
  try {
    return run();
  } catch (error) {
    throw error instanceof TypeError || error instanceof SyntaxError ? new Mistake(error.message) : error;
  }
}
