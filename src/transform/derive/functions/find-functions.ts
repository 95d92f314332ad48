import type { ArrowFunctionExpression, Function as FunctionSyntax } from 'oxc-parser';
import type { SourceFile } from '../../source/source-file.js';
import { isOneOf, type Node } from '../../source/syntax.js';

export type FunctionNode = FunctionSyntax | ArrowFunctionExpression;

/** A function with a body. */
export const isImplementation = (node: Node): node is FunctionNode =>
  isOneOf(node, 'FunctionDeclaration', 'FunctionExpression', 'ArrowFunctionExpression') &&
  (node as FunctionNode).body !== null;

/** In the order of the source. */
export const functionsIn = ({ nodes }: SourceFile): FunctionNode[] =>
  nodes.filter(isImplementation).sort((first, second) => first.start - second.start);
