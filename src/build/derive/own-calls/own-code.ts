// What the analysis of a package's own calls starts from.
import type { Node } from '../../source/syntax.js';
import type { ModuleNode } from '../declarations/declaration.js';
import type { Module } from '../declarations/module.js';
import type { ResolveImport } from './values.js';

/** A public function that may get a check. */
interface Callee extends ModuleNode {
  /** Whether it is public through another package's wrapper, such as `memo`, whose calls are the user's. */
  isWrapped: boolean;
}

/** A name that a function or a class gets as the package loads, which its syntax alone may not show. */
export type GivenName = { node: Node } & (
  | { as: 'member' | 'setter'; key: string }
  /** The whole or the default export of a file. */
  | { as: 'module'; path: string }
);

export interface OwnCode {
  modules: Module[];
  callees: Callee[];
  /** The functions that only pass their arguments on to a public one. */
  forwarders: Set<Node>;
  names: GivenName[];
  resolveImport: ResolveImport;
}
