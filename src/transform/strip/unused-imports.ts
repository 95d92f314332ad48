import type { Program } from 'oxc-parser';
import type { Editor } from '../source/editor.js';
import { effectsOf } from '../calls/effects.js';
import { asLastLine } from '../source/last-line.js';
import { Library } from '../calls/library.js';
import { asNode } from '../source/scopes.js';
import { closest, isWritten, type Node, type NodeOf, parentOf, statementsOf } from '../source/syntax.js';

const isDeclaration = (node: Node): boolean =>
  /^(Import|TSImportEquals|Variable)Declaration$/.test(node.type);

const propertiesOf = ({ id }: NodeOf<'VariableDeclarator'>): Node[] =>
  id.type === 'ObjectPattern' ? id.properties : [];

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
  variables.sort((first, second) => second.defs[0].name.range[0] - first.defs[0].name.range[0]);
  for (const { defs, references } of variables) {
    const name = asNode(defs[0].name);
    const declarator = asNode(defs[0].node);
    if (references.some((use) => !use.init && !editor.isGone(asNode(use.identifier)))) continue;
    if (editor.isGone(name) || !statementsOf(parentOf(closest(name, isDeclaration)!))) continue;
    if (declarator.type !== 'VariableDeclarator') {
      mark(declarator);
    } else if (!effectsOf([declarator.init], imports).length) {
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
  for (const declaration of new Set([...unused].map((node) => closest(node, isDeclaration)!))) {
    const items: Node[] =
      declaration.type === 'ImportDeclaration' ? declaration.specifiers
      : declaration.type === 'VariableDeclaration' ? declaration.declarations
      : [declaration];
    if (items.every(isUnused)) {
      editor.removeStatement(declaration);
      dropped.add(declaration);
    } else if (declaration.type === 'ImportDeclaration') {
      dropSpecifiers(declaration, unused, editor);
    } else {
      editor.removeItems(items, isUnused);
      for (const item of items) {
        if (item.type === 'VariableDeclarator' && !isUnused(item))
          editor.removeItems(propertiesOf(item), isUnused);
      }
    }
  }
  return dropped;
}

/**
 * A file that loses its last `import` may be read as a sloppy script. Where the code that is left could tell
 * the difference, an empty `export` keeps it a module.
 */
export function keepModule(nodes: Node[], dropped: Set<Node>, library: Library, editor: Editor): void {
  const moduleSyntax = (nodes[0] as Program).body.filter((statement) =>
    /^(Import|Export)/.test(statement.type),
  );
  if (!moduleSyntax.length || !moduleSyntax.every((statement) => dropped.has(statement))) return;

  const dependsOnMode = (node: Node): boolean =>
    /^(ThisExpression|MetaProperty)$/.test(node.type) ||
    (node.type === 'AwaitExpression' && !closest(node, (around) => around.type.includes('Function'))) ||
    (node.type === 'FunctionDeclaration' &&
      !/Program|Function/.test(parentOf(parentOf(node))?.type ?? 'Program')) ||
    (node.type === 'Identifier' && node.name === 'arguments') ||
    ((node.type === 'MemberExpression' || library.scopes.isGlobal(node)) && isWritten(node));
  if (!nodes.some((node) => dependsOnMode(node) && !editor.isGone(node))) return;

  editor.text.append(asLastLine(editor.code, 'export {};'));
}
