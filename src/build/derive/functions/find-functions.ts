import type { AccessorProperty, ArrowFunctionExpression, Function as FunctionSyntax } from 'oxc-parser';
import type { SourceFile } from '../../source/source-file.js';
import { type Node, outerFirst } from '../../source/syntax.js';

export type FunctionNode = FunctionSyntax | ArrowFunctionExpression;

/** What can be given a check: a function, or a field with `accessor`, which stands for a setter. */
export type CheckableNode = FunctionNode | AccessorProperty;

const FUNCTIONS = new Set(['FunctionDeclaration', 'FunctionExpression', 'ArrowFunctionExpression']);

/** A function with a body. */
export const isImplementation = (node: Node): node is FunctionNode =>
  FUNCTIONS.has(node.type) && (node as FunctionNode).body !== null;

export const isAccessor = (node: Node): node is AccessorProperty => node.type === 'AccessorProperty';

export const isSetter = (node: Node): boolean =>
  isAccessor(node) || (node.parent as { kind?: string }).kind === 'set';

/** In the order of the source. */
export const checkableNodesIn = ({ nodes }: SourceFile): CheckableNode[] =>
  nodes
    .filter((node): node is CheckableNode => isImplementation(node) || (isAccessor(node) && !node.declare))
    .sort(outerFirst);
