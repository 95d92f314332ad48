import type { TypeNode } from '../../expression/syntax-tree.js';
import type { Node } from '../source/syntax.js';
import type { InlineTest } from './inline-test.js';

/** What an inline test needs of the call that it stands before. */
export interface Requirements {
  /** The expressions in the call whose values it uses. */
  operands: Node[];
  /** Source that must be true, or else the description may be one that the library would refuse. */
  guards: string[];
  /** Whether some of it is known only when the program runs. */
  hasDynamicTypes: boolean;
}

/** A type that was read from the source of a call. */
export interface ParsedType extends Requirements {
  test: InlineTest;
  /** For one of the names of `define` or `signature`, where that differs. */
  testInDefinition?: InlineTest;
  /** For a type that is dynamic as a whole: the test that needs no help from the library. */
  standaloneTest?: InlineTest;
  /** A dynamic type may turn out to be a rest. */
  mayBeRest?: boolean;
  /** For a type expression, with or without a message. */
  syntax?: TypeNode;
  /** The same type as a value that the library can validate at build time. A class stands for each dynamic type. */
  buildTimeType: unknown;
}

export const NO_REQUIREMENTS: Requirements = { operands: [], guards: [], hasDynamicTypes: false };

export function mergeRequirements(all: Requirements[]): Requirements {
  return {
    operands: all.flatMap(({ operands }) => operands),
    guards: [...new Set(all.flatMap(({ guards }) => guards))],
    hasDynamicTypes: all.some(({ hasDynamicTypes }) => hasDynamicTypes),
  };
}

/** A type description that the library refuses. The call is kept, and will say so when it runs. */
export class InvalidTypeError extends Error {}

/** Runs the library's own code at build time, so that it decides which types are invalid. */
export function catchInvalidType<Result>(run: () => Result): Result {
  try {
    return run();
  } catch (error) {
    throw error instanceof TypeError || error instanceof SyntaxError ?
        new InvalidTypeError(error.message)
      : error;
  }
}
