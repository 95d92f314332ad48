// The type that the name of a class stands for: its instances, and any other value with its public members.
import { BUILT_INS, methods } from '../../source/built-ins.js';
import { isIdentifier } from '../../source/literals.js';
import { getOrCompute } from '../../source/collections.js';
import { isDeclarationFile } from '../../source/parse.js';
import { asNode, valueDefinitionOf, type Variable } from '../../source/scopes.js';
import { type Node, parentOf } from '../../source/syntax.js';
import {
  ancestryOf,
  hasCode,
  isConstructor,
  mayHideMembers,
  mayReturnOtherObject,
  methodsOf,
} from '../declarations/classes.js';
import type { ClassDeclaration, UnresolvedPackageImport } from '../declarations/declaration.js';
import type { DeclarationFinder, NameReference } from '../declarations/finder.js';
import { nodeClassName } from '../declarations/node-classes.js';
import { lookUp } from '../declarations/scope-lookup.js';
import { classStructure } from './class-members.js';
import { flatten } from './flatten.js';
import { builtInType } from './globals.js';
import { labelledAs } from './labels.js';
import type { TypeResolver } from './resolver.js';
import { approximate, hasNoMembers, NON_PRIMITIVE, type ResolvedType, unchecked } from './type.js';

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

interface ClassFacts {
  /** Why nothing can be said of its instances. */
  skipReason: string | undefined;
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
        methods: declared.slice(0, MAX_METHODS),
        mayLackSome: certain.length === 0,
      };
    },
  );
}

/** An instance is known by a few of its methods. Its fields may contradict their types, so they are not read. */
function byMethods(name: string, facts: ClassFacts, structure: ResolvedType, cause: string): ResolvedType {
  const { mayLackSome } = facts;
  if (facts.methods.length === 0) return approximate(NON_PRIMITIVE, `${cause}, so any object passes for it.`);
  const members = methods(...facts.methods);
  return approximate(
    { kind: 'lookAlike', name, members, structure, mayLackSome },
    `${cause}, so any value with ${mayLackSome ? 'one of its methods' : 'its methods'} passes for it.`,
  );
}

function byMembers(
  declaration: ClassDeclaration,
  structure: ResolvedType,
  finder: DeclarationFinder,
): ResolvedType {
  return labelledAs(structure, () => {
    const isEmpty = flatten(structure).alternatives.every(hasNoMembers);
    if (!isEmpty || !mayHideMembers(declaration, finder)) return structure;
    return approximate(
      NON_PRIMITIVE,
      `${declaration.name} has no public member, so any object passes for it.`,
    );
  });
}

export function classType(
  declaration: ClassDeclaration,
  reference: NameReference,
  typeArguments: ResolvedType[],
  resolver: TypeResolver,
): ResolvedType {
  const { finder } = resolver.environment;
  const facts = factsOf(declaration, finder);
  if (facts.skipReason) return unchecked(facts.skipReason);

  const structure = classStructure(declaration, typeArguments, resolver);
  const isDeclaredOnly = isDeclarationFile(declaration.module.file.filename);
  const name = declaration.name === 'default' ? (reference.path.at(-1) ?? 'default') : declaration.name;
  const standIn =
    isDeclaredOnly ?
      byMethods(name, facts, structure, `${name} is known by its declaration alone`)
    : byMembers(declaration, structure, finder);
  const { path } = reference;
  if (reachableVariable(reference, finder)) {
    return { kind: 'instance', name: path.at(-1)!, path, structure, standIn };
  }
  return isDeclaredOnly || facts.methods.length === 0 ?
      standIn
    : byMethods(name, facts, structure, `The file does not load ${name}`);
}

export function packageType(imported: UnresolvedPackageImport, reference: NameReference): ResolvedType {
  const nodeClass = nodeClassName(imported);
  const builtIn = [`node:${nodeClass}`, `${nodeClass}`].find(
    (key) => Object.keys(BUILT_INS.get(key)?.members ?? {}).length > 0,
  );
  if (builtIn) return builtInType(builtIn)!;
  const name = reference.path.join('.') || 'The type';
  const problem = imported.isRead ? 'have no such type' : 'were not found';
  return nodeClass ?
      approximate(NON_PRIMITIVE, `${name} is only checked to be an object.`)
    : unchecked(`${name} comes from "${imported.specifier}", whose declarations ${problem}.`);
}
