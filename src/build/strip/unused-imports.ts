import { hasEffects } from '../calls/effects.js';
import type { Library } from '../calls/library.js';
import type { Editor } from '../source/editor.js';
import { asNode, type Variable } from '../source/scopes.js';
import { closest, isOneOf, type Node, type NodeOf, parentOf, statementsOf } from '../source/syntax.js';

const isDeclaration = (node: Node): boolean =>
  isOneOf(node, 'ImportDeclaration', 'TSImportEqualsDeclaration', 'VariableDeclaration');

const propertiesOf = ({ id }: NodeOf<'VariableDeclarator'>): Node[] =>
  id.type === 'ObjectPattern' ? id.properties : [];

const declaredAt = (variable: Variable): number => asNode(variable.defs[0].name).start;

/** The parts of a declaration that can go one by one. */
function itemsOf(declaration: Node): Node[] {
  if (declaration.type === 'ImportDeclaration') return declaration.specifiers;
  if (declaration.type === 'VariableDeclaration') return declaration.declarations;
  return [declaration];
}

/** An alias of a global is no import, and may be there for another script. */
function isLibraryImport(variable: Variable, { origins, imports }: Library): boolean {
  const origin = origins.ofVariable(variable);
  if (origin?.specifier === undefined) return false;
  if (imports.isPackage(origin.specifier)) return true;
  // `import name = require()` has no form that only loads the module.
  const isEquals = asNode(variable.defs[0].node).type === 'TSImportEqualsDeclaration';
  return !isEquals && imports.libraryExportOf(origin) !== undefined;
}

/** The specifiers, properties and declarators that import the library and have no use left. */
function findUnused(library: Library, editor: Editor): Set<Node> {
  const unused = new Set<Node>();
  const mark = (node: Node): void => {
    unused.add(node);
    editor.markRemoved(node);
  };

  const variables = library.scopes.variables.filter((variable) => isLibraryImport(variable, library));
  // Last first, since an alias may be the only use of what it was taken from.
  variables.sort((first, second) => declaredAt(second) - declaredAt(first));
  for (const { defs, references } of variables) {
    const name = asNode(defs[0].name);
    const declarator = asNode(defs[0].node);
    if (references.some((use) => !use.init && !editor.isRemoved(asNode(use.identifier)))) continue;
    if (editor.isRemoved(name) || !statementsOf(parentOf(closest(name, isDeclaration)!))) continue;
    if (declarator.type !== 'VariableDeclarator') {
      mark(declarator);
      continue;
    }
    const properties = propertiesOf(declarator);
    if (properties.some((property) => property.type === 'RestElement')) continue;
    if (properties.includes(parentOf(name))) mark(parentOf(name));
    const isEmptied = properties.every((property) => unused.has(property));
    if (isEmptied && !hasEffects([declarator.init], library)) mark(declarator);
  }
  return unused;
}

function dropSpecifiers(
  { specifiers, source }: NodeOf<'ImportDeclaration'>,
  unused: Set<Node>,
  editor: Editor,
): void {
  const [first, second] = specifiers;
  const hasDefault = first.type === 'ImportDefaultSpecifier';
  const others = specifiers.slice(hasDefault ? 1 : 0);
  if (others.every((specifier) => unused.has(specifier))) {
    editor.text.update(first.end, source.start, ' from ');
    return;
  }
  editor.removeItems(others, (specifier) => unused.has(specifier));
  if (hasDefault && unused.has(first)) {
    editor.text.update(first.start, second.start, second.type === 'ImportSpecifier' ? '{ ' : '');
  }
}

/** Removes the unused properties of a pattern. With none left, what was destructured must still run. */
function dropProperties(declarator: NodeOf<'VariableDeclarator'>, unused: Set<Node>, editor: Editor): void {
  const { id, init } = declarator;
  const properties = propertiesOf(declarator);
  const declaration = parentOf(declarator);
  if (!properties.some((property) => unused.has(property))) return;
  if (!properties.every((property) => unused.has(property))) {
    editor.removeItems(properties, (property) => unused.has(property));
  } else if (
    itemsOf(declaration).length === 1 &&
    /^\s*=\s*\w$/.test(editor.code.slice(id.end, init!.start + 1))
  ) {
    editor.text.remove(declaration.start, init!.start);
  } else {
    editor.text.update(id.start, id.end, '{}');
  }
}

interface DroppedImports {
  /** The statements that were removed whole. */
  dropped: Set<Node>;
  /** The imports that became a bare `import 'module'`. */
  bare: Set<Node>;
}

/** Drops the imports of the library that stripping left unused. Any other module is still loaded. */
export function dropUnusedImports(library: Library, editor: Editor): DroppedImports {
  const unused = findUnused(library, editor);
  const isUnused = (node: Node): boolean => unused.has(node);
  const dropped = new Set<Node>();
  const bare = new Set<Node>();
  const declarations = new Set([...unused].map((node) => closest(node, isDeclaration)!));
  for (const declaration of declarations) {
    const items = itemsOf(declaration);
    if (!items.every(isUnused)) {
      if (declaration.type === 'ImportDeclaration') dropSpecifiers(declaration, unused, editor);
      else editor.removeItems(items, isUnused);
      for (const item of items) {
        if (item.type === 'VariableDeclarator' && !isUnused(item)) dropProperties(item, unused, editor);
      }
    } else if (
      declaration.type === 'ImportDeclaration' &&
      !library.imports.isPackage(declaration.source.value)
    ) {
      editor.text.update(declaration.start, declaration.source.start, 'import ');
      bare.add(declaration);
    } else {
      editor.removeStatement(declaration);
      dropped.add(declaration);
    }
  }
  return { dropped, bare };
}
