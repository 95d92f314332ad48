import type { Arity } from '../../../expression/syntax-tree.js';
import type { Annotation, Doubt } from '../annotations/annotation.js';

/** A parameter with its type. For a rest, that is the type of each item. */
export interface Slot {
  /** `undefined` for a pattern that no tag names. */
  name: string | undefined;
  annotation: Annotation;
  arity: Arity;
  /** The offset that a note on it gives. */
  start: number;
}

/** A note whose place is still an offset. */
export interface Finding extends Doubt {
  start: number;
}

/** All that is written about a function's parameters. */
export interface Annotated {
  /** Those of the function itself. */
  own: Slot[];
  overloads: Slot[][];
  findings: Finding[];
}
