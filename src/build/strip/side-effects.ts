import type { Library } from '../calls/library.js';
import { importedBy } from '../modules/imports.js';
import type { Editor } from '../source/editor.js';
import { asNode } from '../source/scopes.js';
import { closest, type Node, stringValue } from '../source/syntax.js';

const isErased = (node: Node): boolean =>
  node.type === 'TSTypeQuery' || ('declare' in node && node.declare === true);

/**
 * TypeScript drops an import whose values are not used, and the module's side effects with it. Where the checks were
 * its only use, a bare import keeps them. `bare` has the statements that are one already.
 */
export function keepSideEffects({ file, scopes, imports }: Library, bare: Set<Node>, editor: Editor): void {
  for (const statement of file.program.body) {
    const source = statement.type === 'ImportDeclaration' ? statement.source : importedBy(statement)?.source;
    if (!source || bare.has(statement) || imports.isPackage(stringValue(source))) continue;
    const uses = scopes
      .declaredBy(statement)
      .flatMap(({ references }) => references.filter(({ isValueReference }) => isValueReference))
      .map(({ identifier }) => asNode(identifier))
      .filter((use) => !closest(use, isErased));
    if (uses.length === 0 || !uses.every((use) => editor.isRemoved(use))) continue;
    const specifier = editor.sourceOf(source);
    const load = statement.type === 'ImportDeclaration' ? `import ${specifier}` : `require(${specifier})`;
    editor.text.prependRight(statement.start, `${load}; `);
  }
}
