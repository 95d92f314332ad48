import type { Editor } from '../source/editor.js';
import type { Scopes } from '../source/scopes.js';
import type { SourceFile } from '../source/source-file.js';
import { closest, isFunction, isWritten, type Node, parentOf } from '../source/syntax.js';

/** A function in a block is visible outside it in sloppy mode alone. */
function isInBlock(declaration: Node): boolean {
  const owner = parentOf(declaration).parent;
  if (!owner) return false;
  return owner.type !== 'Program' && !isFunction(owner);
}

/** Whether a node may act otherwise in a sloppy script than in a module. */
function dependsOnMode(node: Node, scopes: Scopes): boolean {
  switch (node.type) {
    case 'ThisExpression':
    case 'MetaProperty':
      return true;
    case 'AwaitExpression':
      return !closest(node, isFunction);
    case 'ForOfStatement':
      return node.await && !closest(node, isFunction);
    case 'FunctionDeclaration':
      return isInBlock(node);
    case 'Identifier':
      return node.name === 'arguments' || (scopes.isGlobal(node) && isWritten(node));
    case 'MemberExpression':
      return isWritten(node);
    default:
      return false;
  }
}

const isModuleSyntax = ({ type }: Node): boolean => type.startsWith('Import') || type.startsWith('Export');

/**
 * A file that loses its last `import` may be read as a sloppy script. Where the code that is left could tell
 * the difference, an empty `export` keeps it a module.
 */
export function keepModule({ program, nodes, scopes }: SourceFile, dropped: Set<Node>, editor: Editor): void {
  const moduleSyntax = program.body.filter(isModuleSyntax);
  const losesAll = moduleSyntax.length > 0 && moduleSyntax.every((statement) => dropped.has(statement));
  if (losesAll && nodes.some((node) => dependsOnMode(node, scopes) && !editor.isRemoved(node))) {
    editor.appendLines(['export {};']);
  }
}
