import type { ImportDeclarationSpecifier } from 'oxc-parser';
import { keyName, type Node, type NodeOf, parentOf, stringValue } from '../../source/syntax.js';

/** A module, and the keys that lead from it to what is imported. */
export interface Imported {
  specifier: string;
  path: string[];
}

export function importedBy(
  node: ImportDeclarationSpecifier,
  { source }: NodeOf<'ImportDeclaration'>,
): Imported {
  const specifier = source.value;
  if (node.type === 'ImportNamespaceSpecifier') return { specifier, path: [] };
  return { specifier, path: [node.type === 'ImportSpecifier' ? keyName(node.imported, false)! : 'default'] };
}

/** The specifier of `require('…')`. A module may have made its own `require`. */
export function requiredBy(node: Node): string | undefined {
  if (node.type === 'TSExternalModuleReference') return node.expression.value;
  const isRequire = node.type === 'CallExpression' && keyName(node.callee, false) === 'require';
  return isRequire ? stringValue(node.arguments[0]) : undefined;
}

/** The keys that lead to a name in its declaration, as `a` and `b` do in `const { a: { b: name } }`. */
export function keysToBinding(target: Node): string[] | undefined {
  const parent = parentOf(target);
  if (parent.type === 'VariableDeclarator') return [];
  if (parent.type !== 'Property') return undefined;
  const key = keyName(parent.key, parent.computed);
  const outer = keysToBinding(parentOf(parent));
  return key === undefined || !outer ? undefined : [...outer, key];
}
