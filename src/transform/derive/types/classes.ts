// How an instance of a class is told at run time.

import { BUILT_INS, methods } from '../../emit/built-ins.js';
import { isIdentifier } from '../../emit/literals.js';
import { canResolvePackages } from '../../modules/package-imports.js';
import { getOrCompute } from '../../source/collections.js';
import { isDeclarationFile } from '../../source/parse.js';
import { describePeer } from '../../source/peers.js';
import { asNode, valueDefinitionOf, type Variable } from '../../source/scopes.js';
import { keyName, type Node, outermost, parentOf } from '../../source/syntax.js';
import {
  ancestryOf,
  hasCode,
  isConstructor,
  isDecorated,
  mayReturnOtherObject,
  methodsOf,
} from '../declarations/classes.js';
import type { ClassDeclaration, UnresolvedPackageImport } from '../declarations/declaration.js';
import type { DeclarationFinder, NameReference } from '../declarations/finder.js';
import { nodeClassName } from '../declarations/node-classes.js';
import { lookUp } from '../declarations/scope-lookup.js';
import { builtInType } from './globals.js';
import type { TypeEnvironment } from './resolver.js';
import { classStructure } from './structure.js';
import { approximate, NON_PRIMITIVE, NOT_NULLISH, type ResolvedType, unchecked } from './type.js';

/** So many methods tell a class from a mistake. */
export const MAX_METHODS = 5;

const isValueUse = ({ identifier, isValueReference }: Variable['references'][number]): boolean => {
  let use = parentOf(asNode(identifier));
  while (use.type === 'TSQualifiedName') use = parentOf(use);
  return isValueReference && use.type !== 'TSTypeQuery' && use.type !== 'ExportSpecifier';
};

const loaded = new WeakMap<Variable, boolean>();

/** Whether it holds its value for good, with no import that the file would otherwise lose. */
function isLoaded(variable: Variable, isTypeScript: boolean): boolean {
  return getOrCompute(loaded, variable, () => {
    const definition = valueDefinitionOf(variable);
    if (!definition || (definition.node as { declare?: boolean }).declare) return false;
    if (variable.references.some((use) => use.isWrite() && !use.init)) return false;
    return !isTypeScript || definition.type !== 'ImportBinding' || variable.references.some(isValueUse);
  });
}

/** The variable that a name starts with, if a function at the end of the file that gets the check can read it. */
function reachableVariable(
  { module, offset, path, specifier }: NameReference,
  { moduleReader }: DeclarationFinder,
): Variable | undefined {
  // The test has a parameter named `value`.
  if (
    module !== moduleReader.current ||
    specifier !== undefined ||
    path[0] === 'value' ||
    !path.every(isIdentifier)
  ) {
    return undefined;
  }
  const local = lookUp(module, offset, path, 'type');
  const [meant] = local && 'variables' in local ? local.variables : [];
  // Inside a class, its name is a variable of its own.
  const variable = module.scopes.top.set.get(path[0]);
  const isSame = variable && meant && variable.defs.some(({ node }) => node === meant.defs[0].node);
  return isSame && isLoaded(variable, module.isTypeScript) ? variable : undefined;
}

const instanceOf = ({ path }: NameReference, structure: ResolvedType): ResolvedType => ({
  kind: 'instance',
  name: path.at(-1)!,
  path,
  structure,
});

interface ClassFacts {
  /** Why nothing can be said of its instances. */
  skipReason: string | undefined;
  mayBeReplaced: boolean;
  methods: string[];
  /** Whether an instance may lack some of them. */
  mayLackSome: boolean;
}

const knownFacts = new WeakMap<DeclarationFinder, Map<Node, ClassFacts>>();

function factsOf(declaration: ClassDeclaration, finder: DeclarationFinder): ClassFacts {
  return getOrCompute(
    getOrCompute(knownFacts, finder, () => new Map()),
    declaration.node,
    () => {
      const { classes } = ancestryOf(declaration, finder);
      let skipReason =
        isConstructor(declaration) ? undefined : (
          `${declaration.name} is a function, and nothing shows that it is a class.`
        );
      if (classes.some(mayReturnOtherObject)) {
        skipReason ??= `The constructor of ${declaration.name} may return something else than an instance.`;
      }
      const certain = methodsOf(declaration, (node) => hasCode({ module: declaration.module, node }, finder));
      const declared =
        certain.length > 0 ?
          certain
        : methodsOf(declaration, () => true).filter((key) => !(key in Object.prototype));
      return {
        skipReason,
        mayBeReplaced: classes.some(isDecorated),
        methods: declared.slice(0, MAX_METHODS),
        mayLackSome: certain.length === 0,
      };
    },
  );
}

export function classType(
  declaration: ClassDeclaration,
  reference: NameReference,
  environment: TypeEnvironment,
): ResolvedType {
  const { finder } = environment;
  const facts = factsOf(declaration, finder);
  const structure = classStructure(declaration, environment);
  if (facts.skipReason) return unchecked(facts.skipReason);
  if (!facts.mayBeReplaced && reachableVariable(reference, finder)) return instanceOf(reference, structure);

  const name = declaration.name === 'default' ? (reference.path.at(-1) ?? 'default') : declaration.name;
  const unloaded =
    isDeclarationFile(reference.module.file.filename) ?
      `${name} is known by its declaration alone`
    : `The file does not load ${name}`;
  const cause = facts.mayBeReplaced ? `A decorator may replace ${name}` : unloaded;
  if (facts.methods.length === 0) return approximate(NON_PRIMITIVE, `${cause}, so any object passes for it.`);
  const { mayLackSome } = facts;
  const lookAlike: ResolvedType = {
    kind: 'lookAlike',
    name,
    members: methods(...facts.methods),
    structure,
    mayLackSome,
  };
  const some = mayLackSome ? 'one of its methods' : 'its methods';
  return approximate(lookAlike, `${cause}, so any value with ${some} passes for it.`);
}

/** Whether the file has `new`, `extends` or `instanceof` before the name. */
function isUsedAsClass(variable: Variable, path: string[]): boolean {
  return variable.references.some(({ identifier }) => {
    let use: Node = asNode(identifier);
    for (const key of path.slice(1)) {
      use = parentOf(use);
      if (use.type !== 'MemberExpression' || keyName(use.property, use.computed) !== key) return false;
    }
    const node = outermost(use);
    const parent = parentOf(node);
    if (parent.type === 'BinaryExpression') return parent.operator === 'instanceof' && parent.right === node;
    return parent.type === 'NewExpression' ?
        parent.callee === node
      : 'superClass' in parent && parent.superClass === node;
  });
}

function whyUnread({ isRead }: UnresolvedPackageImport): string {
  if (isRead) return 'whose declarations have no such type.';
  return canResolvePackages() ?
      'whose declarations were not found.'
    : `whose types are read only with the package ${describePeer('oxc-resolver')}.`;
}

export function packageType(
  imported: UnresolvedPackageImport,
  reference: NameReference,
  finder: DeclarationFinder,
): ResolvedType {
  const nodeClass = nodeClassName(imported);
  const byMembers = [`node:${nodeClass}`, `${nodeClass}`].find(
    (key) => Object.keys(BUILT_INS.get(key)?.members ?? {}).length > 0,
  );
  if (byMembers) return builtInType(byMembers)!;
  const variable = reachableVariable(reference, finder);
  const name = reference.path.join('.') || 'The type';
  if (nodeClass && !variable) {
    return approximate(NON_PRIMITIVE, `The file does not load ${name}, so any object passes for it.`);
  }
  if (variable && (nodeClass || isUsedAsClass(variable, reference.path))) {
    return instanceOf(reference, NOT_NULLISH);
  }
  return unchecked(`${name} comes from "${imported.specifier}", ${whyUnread(imported)}`);
}
