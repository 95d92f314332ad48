// What a declaration imports, in an ES module or in CommonJS.
import type { SourceFile } from '../source/source-file.js';
import {
  closest,
  isFunction,
  keyName,
  type Node,
  type NodeOf,
  parentOf,
  stringValue,
} from '../source/syntax.js';

/** A module, and the keys that lead from it to what is imported. */
export interface Imported {
  specifier: string;
  path: string[];
}

/** An import with attributes, such as `type: 'text'`, loads data and not a module's code. */
export const hasAttributes = (statement: Node): boolean =>
  'attributes' in statement && Boolean(statement.attributes?.length);

/** The specifier of `require('…')`. A module may have made its own `require`. */
export function requiredBy(node: Node): string | undefined {
  if (node.type === 'TSExternalModuleReference') return node.expression.value;
  const isRequire = node.type === 'CallExpression' && keyName(node.callee, false) === 'require';
  return isRequire ? stringValue(node.arguments[0]) : undefined;
}

/** What an import specifier or an `import name = require()` imports. `source` is the string that names the module. */
export function importedBy(node: Node): (Imported & { source: Node }) | undefined {
  if (node.type === 'TSImportEqualsDeclaration') {
    const source = (node.moduleReference as { expression?: NodeOf<'Literal'> }).expression;
    return source && { specifier: stringValue(source)!, path: [], source };
  }
  if (!/^Import\w*Specifier$/.test(node.type) || hasAttributes(parentOf(node))) return undefined;
  const { source } = parentOf(node) as NodeOf<'ImportDeclaration'>;
  const name = node.type === 'ImportSpecifier' ? keyName(node.imported, false)! : 'default';
  return { specifier: source.value, path: node.type === 'ImportNamespaceSpecifier' ? [] : [name], source };
}

/** The value that a name is taken from, and the keys that lead to it, as `a` and `b` do in `const { a: { b: name } }`. */
export function sourceOfBinding(target: Node): { init: Node | null; keys: string[] } | undefined {
  const parent = parentOf(target);
  if (parent.type === 'VariableDeclarator') return { init: parent.init, keys: [] };
  if (parent.type !== 'Property') return undefined;
  const key = keyName(parent.key, parent.computed);
  const outer = sourceOfBinding(parentOf(parent));
  return key === undefined || !outer ? undefined : { init: outer.init, keys: [...outer.keys, key] };
}

/** An `import type` or `export type`, which loads nothing. */
export function isTypeOnly(node: Node): boolean {
  const { importKind, exportKind } = node as { importKind?: string; exportKind?: string };
  return (importKind ?? exportKind) === 'type';
}

/** In CommonJS, TypeScript allows the `import` and `export` of types alone. */
export function isRunTimeImportOrExport(statement: Node): boolean {
  return /^(Import|Export)\w*Declaration$/.test(statement.type) && !isTypeOnly(statement);
}

function specifierLoadedBy(node: Node): string | undefined {
  if (isRunTimeImportOrExport(node)) return stringValue((node as { source?: Node }).source ?? undefined);
  const specifier = requiredBy(node);
  return specifier === undefined || closest(node, isFunction) ? undefined : specifier;
}

/** The specifiers of all modules that a file may load, at once or later. */
export function usedSpecifiers({ nodes }: SourceFile): string[] {
  return nodes.flatMap((node) => {
    if (node.type === 'ImportExpression') return stringValue(node.source) ?? [];
    return requiredBy(node) ?? specifierLoadedBy(node) ?? [];
  });
}

/** The specifiers of the modules that a file loads as it is loaded, in the order of the source. */
export function loadedSpecifiers({ nodes }: SourceFile): string[] {
  return nodes
    .filter((node) => specifierLoadedBy(node) !== undefined)
    .sort((first, second) => first.start - second.start)
    .map((node) => specifierLoadedBy(node)!);
}
