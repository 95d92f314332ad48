// Reads the exports of a file: those of an ES module here, and those of CommonJS in commonjs-exports.ts.
import type { Program } from 'oxc-parser';
import { getOrCompute } from '../source/collections.js';
import { isDeclarationFile } from '../source/parse.js';
import type { SourceFile } from '../source/source-file.js';
import { isOneOf, keyName, type Node } from '../source/syntax.js';
import { readCommonJsExports, readExportAssignment } from './commonjs-exports.js';
import { emptyTable, type Export, type ExportTable } from './export-table.js';
import { hasAttributes, isTypeOnly } from './imports.js';

export type { Export, ExportTable };

function namesInPattern(pattern: Node | null): string[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern.name];
    case 'ObjectPattern':
      return pattern.properties.flatMap((entry) =>
        namesInPattern(entry.type === 'Property' ? entry.value : entry),
      );
    case 'ArrayPattern':
      return pattern.elements.flatMap(namesInPattern);
    case 'AssignmentPattern':
    case 'TSQualifiedName':
      return namesInPattern(pattern.left);
    case 'RestElement':
      return namesInPattern(pattern.argument);
    default:
      return [];
  }
}

/** Each name that a statement declares, with the node that does. */
export function declaredIn(statement: Node): { name: string; declaration: Node }[] {
  if (statement.type === 'TSModuleDeclaration' && statement.kind === 'global') return [];
  const declarations: Node[] =
    statement.type === 'VariableDeclaration' ? statement.declarations : [statement];
  return declarations.flatMap((declaration) =>
    namesInPattern((declaration as { id?: Node }).id ?? null).map((name) => ({ name, declaration })),
  );
}

/** Whether `export default` stands before a declaration with a name, and not before a mere value. */
export const isNamedDeclaration = (node: Node): boolean =>
  /Declar/.test(node.type) && declaredIn(node).length > 0;

function addNamed({ named }: ExportTable, name: string, exported: Export): void {
  // An interface may share its name with a value, and a function with its overloads and its namespace.
  if (!named.has(name) || (named.get(name)!.isType && !exported.isType)) named.set(name, exported);
}

function readDeclaration(declaration: Node, table: ExportTable, exportedAs?: string): void {
  const isType = isOneOf(declaration, 'TSInterfaceDeclaration', 'TSTypeAliasDeclaration');
  for (const each of declaredIn(declaration)) {
    addNamed(table, exportedAs ?? each.name, { ...each, statement: declaration, isType });
  }
}

function readStatement(statement: Node, table: ExportTable): void {
  const isUncertain = hasAttributes(statement);
  if (statement.type === 'TSExportAssignment') {
    table.moduleValue = { node: statement.expression };
    table.isCommonJs = true;
  } else if (statement.type === 'ExportAllDeclaration') {
    const imported = { specifier: statement.source.value, path: [] };
    const exported = { imported, statement, isType: isTypeOnly(statement), isUncertain };
    if (statement.exported) addNamed(table, keyName(statement.exported, false)!, exported);
    else table.starExports.push(exported);
  } else if (statement.type === 'ExportDefaultDeclaration') {
    const { declaration } = statement;
    if (isNamedDeclaration(declaration)) readDeclaration(declaration, table, 'default');
    else table.named.set('default', { node: declaration, statement });
  } else if (statement.type === 'ExportNamedDeclaration') {
    const { declaration, specifiers, source } = statement;
    if (declaration) readDeclaration(declaration, table);
    for (const specifier of specifiers) {
      const { local, exported } = specifier;
      const value =
        source ? { imported: { specifier: source.value, path: [keyName(local, false)!] } } : { node: local };
      const isType = isTypeOnly(statement) || isTypeOnly(specifier);
      addNamed(table, keyName(exported, false)!, { ...value, statement, isType, isUncertain });
    }
  }
}

/** In declarations, every name is exported, unless a statement lists the exports. */
function exportsAll(statements: Node[]): boolean {
  return !statements.some(
    (statement) =>
      isOneOf(statement, 'TSExportAssignment', 'ExportAllDeclaration') ||
      (statement.type === 'ExportNamedDeclaration' && !statement.declaration) ||
      (statement.type === 'ExportDefaultDeclaration' && !/Declar/.test(statement.declaration.type)),
  );
}

/** The exports of an ES module or a namespace. `isAmbient` is for a declaration file, or a block under `declare`. */
export function readStatements(statements: Program['body'], isAmbient: boolean): ExportTable {
  const table = emptyTable(false);
  for (const statement of isAmbient && exportsAll(statements) ? statements : []) {
    if (statement.type !== 'TSImportEqualsDeclaration') readDeclaration(statement, table);
  }
  for (const statement of statements) readStatement(statement, table);
  return table;
}

const tables = new WeakMap<SourceFile, ExportTable>();

export function exportsOf(file: SourceFile): ExportTable {
  return getOrCompute(tables, file, () => {
    const { body } = file.program;
    const isAmbient = isDeclarationFile(file.filename);
    const isModule =
      isAmbient || body.some(({ type }) => type.startsWith('Export') || type === 'TSExportAssignment');
    if (!isModule) return readCommonJsExports(file) ?? emptyTable(false);
    return readExportAssignment(file, readStatements(body, isAmbient));
  });
}
