// What a module exports, types included, as the nodes that name or make each export.
import type { Node } from '../source/syntax.js';
import type { Imported } from './imports.js';

/** An expression, a name that a statement declares, or another module's export. */
export type Export = ({ node: Node } | { name: string; declaration: Node } | { imported: Imported }) & {
  /** The statement that exports it, in an ES module. */
  statement?: Node;
  /** True for what only the compiler sees. */
  isType?: boolean;
  /** True where it may come to hold something else, or never get this value. */
  isUncertain?: boolean;
};

export interface ExportTable {
  named: Map<string, Export>;
  /** The modules whose named exports all pass through. */
  starExports: Export[];
  /** What `module.exports` or `export =` is given. */
  moduleValue?: Export;
  /** Where `module.exports` is given an object literal, that is here, and its properties are in `named`. */
  literal?: Node;
  isCommonJs: boolean;
  /** True where the exports may be changed in a way that is not followed. */
  isUncertain: boolean;
}

export const emptyTable = (isCommonJs: boolean): ExportTable => ({
  named: new Map(),
  starExports: [],
  isCommonJs,
  isUncertain: false,
});
