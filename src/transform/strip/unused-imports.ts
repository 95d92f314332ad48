import { hasEffects } from '../calls/effects.js';
import { Library } from '../calls/library.js';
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

/** The specifiers, properties and declarators that import the library and have no use left. */
function findUnused(library: Library, editor: Editor): Set<Node> {
  // An alias of a global may be there for another script.
  const imports = new Library(library.scopes, { ...library.vocabulary, globals: new Map() });
  const unused = new Set<Node>();
  const mark = (node: Node): void => {
    unused.add(node);
    editor.forget(node);
  };

  const variables = library.scopes.variables.filter((variable) => imports.targetOfVariable(variable));
  // Last first, since an alias may be the only use of what it was taken from.
  variables.sort((first, second) => declaredAt(second) - declaredAt(first));
  for (const { defs, references } of variables) {
    const name = asNode(defs[0].name);
    const declarator = asNode(defs[0].node);
    if (references.some((use) => !use.init && !editor.isGone(asNode(use.identifier)))) continue;
    if (editor.isGone(name) || !statementsOf(parentOf(closest(name, isDeclaration)!))) continue;
    if (declarator.type !== 'VariableDeclarator') {
      mark(declarator);
    } else if (!hasEffects([declarator.init], imports)) {
      const properties = propertiesOf(declarator);
      if (properties.some((property) => property.type === 'RestElement')) continue;
      if (properties.includes(parentOf(name))) mark(parentOf(name));
      if (properties.every((property) => unused.has(property))) mark(declarator);
    }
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

/** Drops the imports of the library that stripping left unused. Returns the statements that went whole. */
export function dropUnusedImports(library: Library, editor: Editor): Set<Node> {
  const unused = findUnused(library, editor);
  const isUnused = (node: Node): boolean => unused.has(node);
  const dropped = new Set<Node>();
  const declarations = new Set([...unused].map((node) => closest(node, isDeclaration)!));
  for (const declaration of declarations) {
    const items = itemsOf(declaration);
    if (items.every(isUnused)) {
      editor.removeStatement(declaration);
      dropped.add(declaration);
    } else if (declaration.type === 'ImportDeclaration') {
      dropSpecifiers(declaration, unused, editor);
    } else {
      editor.removeItems(items, isUnused);
      for (const item of items) {
        if (item.type !== 'VariableDeclarator' || isUnused(item)) continue;
        editor.removeItems(propertiesOf(item), isUnused);
      }
    }
  }
  return dropped;
}
