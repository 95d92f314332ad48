import type { LibraryCall } from './library.js';
import type { Node } from '../source/syntax.js';

/** One mode at work on one file. */
export interface Pass {
  /** The functions whose calls it counts, as changed or as kept. */
  targets: string[];
  /** Whether a node is a part of what an earlier run wrote. */
  ignores?(node: Node): boolean;
  /** Changes one call if that is safe, and otherwise gives the reason why it is kept. */
  change(found: LibraryCall): string | undefined;
  /** Makes the edits that follow from all the changes together. */
  finish(): void;
}
