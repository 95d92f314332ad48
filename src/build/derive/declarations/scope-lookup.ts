// The nearest declaration of a name in its own file, as the compiler finds it.
import { getOrCompute } from '../../source/collections.js';
import { asNode, type Scope, type Variable } from '../../source/scopes.js';
import { isFunction, type Node } from '../../source/syntax.js';
import type { TypeParameter } from '../annotations/annotation.js';
import type { DocName } from './doc-names.js';
import type { Module } from './module.js';

/** A type and a value may have the same name. `typeof` asks for the value. */
export type NameKind = 'type' | 'value';

/** `path` is the part of a dotted name that is left to resolve: `['b']` if only the `a` of `a.b` was found. */
export type LocalDeclaration = InCode | InComments | { template: TypeParameter };

type InCode = { variables: Variable[]; path: string[] };
type InComments = { docNames: DocName[]; name: string; path: string[] };

/** Whether a variable can be what a type's or a value's name means. In JSDoc any can, since it may hold a class. */
function hasNameKind(variable: Variable, path: string[], nameKind: NameKind, module: Module): boolean {
  if (variable.defs.length === 0) return false;
  // In `unit: unit.Name`, the parameter does not hide the namespace.
  const holdsNoTypes = variable.defs.every(({ type }) => type === 'Parameter' || type === 'Variable');
  if (nameKind === 'type' && module.isTypeScript && holdsNoTypes) return false;
  if (nameKind === 'value' || path.length > 1) return variable.isValueVariable;
  return !module.isTypeScript || variable.isTypeVariable;
}

const templates = new WeakMap<Node, TypeParameter[]>();

/** The type parameters that the `@template` tags of a function or a class declare. */
function templatesOf(owner: Node, module: Module): TypeParameter[] {
  return getOrCompute(templates, owner, () => {
    const tags = module.comments.on(owner).flatMap((comment) => comment.tags);
    return module.tags.typeParameters(tags, owner.start).reverse();
  });
}

/** Finds the longest prefix of `path` that a namespace exports. */
export function inNamespace(
  module: Module,
  namespace: string[],
  path: string[],
  nameKind: NameKind,
): InCode | undefined {
  for (let length = path.length; length > 0; length--) {
    const variables = module.namespaces
      .membersAt([...namespace, ...path.slice(0, length)])
      .filter((variable) => hasNameKind(variable, path.slice(length - 1), nameKind, module));
    if (variables.length > 0) return { variables, path: path.slice(length) };
  }
  return undefined;
}

function inComments(module: Module, scope: Scope, path: string[]): InComments | undefined {
  for (const length of new Set([path.length, 1])) {
    const name = path.slice(0, length).join('.');
    const docNames = module.docNames.in(scope, name);
    // Only an import has members.
    const fits = docNames.length > 0 && (length === path.length || 'imported' in docNames[0]);
    if (fits) return { docNames, name, path: path.slice(length) };
  }
  return undefined;
}

/** What one scope declares. In a namespace, that includes what its other blocks export. */
export function inScope(
  module: Module,
  scope: Scope,
  path: string[],
  nameKind: NameKind,
): LocalDeclaration | undefined {
  const documented = module.isTypeScript ? undefined : inComments(module, scope, path);
  if (documented && (nameKind === 'type' || 'imported' in documented.docNames[0])) return documented;
  const namespace = module.namespaces.pathOf(scope);
  const exported = inNamespace(module, namespace, path, nameKind);
  const variable = scope.set.get(path[0]);
  const own = variable && hasNameKind(variable, path, nameKind, module) ? variable : undefined;
  const isOwnExported = exported && (path.length > 1 || exported.variables.includes(own!));
  if (own && !isOwnExported) return { variables: [own], path: path.slice(1) };
  if (exported) return exported;

  // Code in `namespace A.B` also sees what `A` exports.
  const outerLength = scope.upper ? module.namespaces.pathOf(scope.upper).length : 0;
  for (let length = namespace.length - 1; length > outerLength; length--) {
    const found = inNamespace(module, namespace.slice(0, length), path, nameKind);
    if (found) return found;
  }
  return undefined;
}

/** A function's signature sees its type parameters, and with `typeof` its parameters, but nothing of its body. */
function inSignature(scope: Scope, path: string[], nameKind: NameKind): LocalDeclaration | undefined {
  const variable = scope.set.get(path[0]);
  const isSeen = variable?.defs.some(({ type, node }) =>
    nameKind === 'value' ? type === 'Parameter' : asNode(node).type === 'TSTypeParameter',
  );
  return isSeen ? { variables: [variable!], path: path.slice(1) } : undefined;
}

export function lookUp(
  module: Module,
  offset: number,
  path: string[],
  nameKind: NameKind,
): LocalDeclaration | undefined {
  for (let scope: Scope | null = module.scopes.at(offset); scope; scope = scope.upper) {
    const block = asNode(scope.block);
    const { body } = block as { body?: Node | null };
    const isInSignature =
      isFunction(block) && scope.type === 'function' && offset < (body?.start ?? Infinity);
    const found = isInSignature ? inSignature(scope, path, nameKind) : inScope(module, scope, path, nameKind);
    if (found) return found;

    const mayHaveTemplates =
      module.hasTemplates && nameKind === 'type' && (isFunction(block) || scope.type === 'class');
    const template = mayHaveTemplates && templatesOf(block, module).find(({ name }) => name === path[0]);
    if (template) return { template };
  }
  return undefined;
}
