import type { Node } from '../source/syntax.js';
import type { Replacement } from './operands.js';

/** How one call is inlined. */
export interface CallEdit {
  /** The fast path that goes before it. */
  test?: string;
  /** The expressions in it whose values the tests use. */
  operands: Node[];
  /** Its other arguments, which only the library uses. */
  others: Node[];
  replacements: Replacement[];
}

export const UNKNOWN_TYPES = 'Its types cannot be read from the call, or from a constant of the file.';

export const NO_TEST = 'Only the library can test its types.';

export const INLINED_ALREADY = 'It is inlined already.';
