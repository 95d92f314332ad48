// What a module exports, types included, as the nodes that name or make each export.
import type { SourceFile } from '../../source/source-file.js';
import { keyName, type Node, unwrap } from '../../source/syntax.js';
import type { Imported } from './imports.js';

/** An expression, a declaration, a name at the top level, or another module's export. */
export type Export = { node: Node } | { name: string } | { imported: Imported };

export interface ExportTable {
  named: Map<string, Export>;
  /** The specifiers of `export *`. */
  spread: string[];
  /** What `module.exports` or `export =` is given. */
  whole?: Node;
}

/** `exports` or `module.exports` */
export function isExportsObject(node: Node): boolean {
  if (node.type !== 'MemberExpression') return node.type === 'Identifier' && node.name === 'exports';
  return keyName(node.object, false) === 'module' && keyName(node.property, node.computed) === 'exports';
}

function readStatement(statement: Node, table: ExportTable): void {
  if (statement.type === 'TSExportAssignment') {
    table.whole = statement.expression;
  } else if (statement.type === 'ExportAllDeclaration') {
    const specifier = statement.source.value;
    if (statement.exported) {
      table.named.set(keyName(statement.exported, false)!, { imported: { specifier, path: [] } });
    } else table.spread.push(specifier);
  } else if (statement.type === 'ExportDefaultDeclaration') {
    const { declaration } = statement;
    const id =
      declaration.type.endsWith('Declaration') ? (declaration as { id?: { name: string } }).id : undefined;
    table.named.set('default', id ? { name: id.name } : { node: declaration });
  } else if (statement.type === 'ExportNamedDeclaration') {
    const { declaration, specifiers, source } = statement;
    const declarators =
      declaration?.type === 'VariableDeclaration' ? declaration.declarations : [declaration];
    for (const declarator of declarators) {
      const name = (declarator as { id?: { name?: string } } | null)?.id?.name;
      if (name !== undefined) table.named.set(name, { name });
    }
    for (const { local, exported } of specifiers) {
      const name = keyName(local, false)!;
      table.named.set(
        keyName(exported, false)!,
        source ? { imported: { specifier: source.value, path: [name] } } : { name },
      );
    }
  }
}

function readAssignment(target: Node, value: Node, table: ExportTable): void {
  if (target.type !== 'MemberExpression') return;
  if (isExportsObject(target)) table.whole ??= unwrap(value);
  const key = isExportsObject(target.object) ? keyName(target.property, target.computed) : undefined;
  // Compilers first set every export to `void 0`, and the last assignment is met first.
  if (key !== undefined && !table.named.has(key)) table.named.set(key, { node: value });
}

export function readExportTable({ program, nodes }: SourceFile): ExportTable {
  const table: ExportTable = { named: new Map(), spread: [] };
  for (const statement of program.body) readStatement(statement, table);
  if (table.named.size > 0) return table;
  for (const node of nodes) {
    if (node.type === 'AssignmentExpression' && node.operator === '=') {
      readAssignment(node.left, node.right, table);
    }
  }
  return table;
}
