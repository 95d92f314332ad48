// Finds the files that must run before the error module. If one of them imported the error module, the circular import
// could make the error module run first and fail, as when it extends a class that is not defined yet.
import { importedBy, loadedSpecifiers, requiredBy } from '../../modules/imports.js';
import type { Project } from '../../modules/project.js';
import { nodesIn } from '../../source/parse.js';
import { asNode } from '../../source/scopes.js';
import { closest, isFunction, isOneOf, type Node, parentOf } from '../../source/syntax.js';
import { loadModule, type Module } from '../declarations/module.js';

const defersUse = (node: Node): boolean =>
  isFunction(node) || node.type === 'ExportSpecifier' || (node.type === 'PropertyDefinition' && !node.static);

const runsAtLoad = (node: Node): boolean => !closest(node, defersUse);

function specifiersUsedAtLoad({ file, scopes }: Module): string[] {
  const mayUseAny = (node: Node): boolean =>
    isOneOf(node, 'CallExpression', 'NewExpression', 'TaggedTemplateExpression', 'Decorator') &&
    runsAtLoad(node) &&
    nodesIn(node).some((part) => isFunction(part) || requiredBy(part) || scopes.variableOf(part));
  if (file.nodes.some(mayUseAny)) return loadedSpecifiers(file);
  return scopes.top.variables.flatMap(({ identifiers: [name], references }) => {
    const isUsed = references.some((use) => use.isValueReference && runsAtLoad(asNode(use.identifier)));
    return (isUsed && name && importedBy(parentOf(asNode(name)))?.specifier) || [];
  });
}

/**
 * `loaded` is the error module and all that it loads. `needed` is the files whose exports are used during that load,
 * and all that those load. The `needed` files must not import the error module.
 */
export function loadOrderOf(errorModule: string, project: Project): Record<'loaded' | 'needed', Set<string>> {
  function importsOf(path: string, specifiersOf: (module: Module) => string[]): string[] {
    const module = loadModule(path, project);
    return (module ? specifiersOf(module) : []).flatMap((specifier) => project.resolveCode(path, specifier));
  }

  function withImports(paths: string[]): Set<string> {
    const found = new Set(paths);
    for (const path of found) {
      for (const imported of importsOf(path, ({ file }) => loadedSpecifiers(file))) found.add(imported);
    }
    return found;
  }

  return project.once(`load order ${errorModule}`, () => {
    const loaded = withImports([errorModule]);
    return {
      loaded,
      needed: withImports([...loaded].flatMap((path) => importsOf(path, specifiersUsedAtLoad))),
    };
  });
}
