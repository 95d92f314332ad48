// The type that the name of a class stands for: its instances, and any other value with its public members, as for the
// compiler. So a mock passes, and so does an instance from a second copy of the package.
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
import { instantiate } from './declared-types.js';
import { flatten } from './flatten.js';
import { builtInType } from './globals.js';
import { MAX_METHODS } from './interfaces.js';
import { labelledAs } from './labels.js';
import type { TypeResolver } from './resolver.js';
import { approximate, hasNoMembers, NON_PRIMITIVE, type ResolvedType, unchecked } from './type.js';

const isValueUse = ({ identifier, isValueReference }: Variable['references'][number]): boolean => {
  let use = parentOf(asNode(identifier));
  while (use.type === 'TSQualifiedName') use = parentOf(use);
  return isValueReference && use.type !== 'TSTypeQuery' && use.type !== 'ExportSpecifier';
};

const loaded = new WeakMap<Variable, boolean>();

/** Whether a variable is never reassigned, and exists at run time. TypeScript drops an import that only types use. */
function isLoaded(variable: Variable, isTypeScript: boolean): boolean {
  return getOrCompute(loaded, variable, () => {
    const definition = valueDefinitionOf(variable);
    if (!definition || (definition.node as { declare?: boolean }).declare) return false;
    if (variable.references.some((use) => use.isWrite() && !use.init)) return false;
    return !isTypeScript || definition.type !== 'ImportBinding' || variable.references.some(isValueUse);
  });
}

/**
 * Whether a helper, which stands at the end of the checked file, can refer to the class by this name. A check never
 * imports a class, so any other class is recognised by its members alone.
 */
function isReachable({ module, offset, path, specifier }: NameReference, finder: DeclarationFinder): boolean {
  if (module !== finder.moduleReader.current || specifier !== undefined) return false;
  // The helper's own parameter is named `value`, and would shadow the class.
  if (path[0] === 'value' || !path.every(isIdentifier)) return false;
  const local = lookUp(module, offset, path, 'type');
  const [meant] = local && 'variables' in local ? local.variables : [];
  // Inside a class, its name is a separate variable, so the two are compared by their declarations.
  const variable = module.scopes.top.set.get(path[0]);
  if (!variable || !meant) return false;
  return (
    variable.defs.some(({ node }) => node === meant.defs[0].node) && isLoaded(variable, module.isTypeScript)
  );
}

/** The methods by which a check recognises an instance. */
interface KnownMethods {
  keys: string[];
  /** Whether only a `.d.ts` file vouches for the methods, so that a real instance may lack some. */
  mayLackSome: boolean;
}

function knownMethodsOf(declaration: ClassDeclaration, finder: DeclarationFinder): KnownMethods {
  const certain = methodsOf(declaration, (node) => hasCode({ module: declaration.module, node }, finder));
  if (certain.length > 0) return { keys: certain.slice(0, MAX_METHODS), mayLackSome: false };
  const declared = methodsOf(declaration, () => true).filter((key) => !(key in Object.prototype));
  return { keys: declared.slice(0, MAX_METHODS), mayLackSome: true };
}

function whyUnchecked(declaration: ClassDeclaration, finder: DeclarationFinder): string | undefined {
  const { name } = declaration;
  if (!isConstructor(declaration)) return `${name} is a function, and nothing shows that it is a class.`;
  if (!ancestryOf(declaration, finder).classes.some(mayReturnOtherObject)) return undefined;
  return `The constructor of ${name} may return something else than an instance.`;
}

type ClassFacts = KnownMethods & { skipReason: string | undefined };

/** A cache, since every method of a large class may have that class as a parameter's type. */
const knownFacts = new WeakMap<DeclarationFinder, Map<Node, ClassFacts>>();

function factsOf(declaration: ClassDeclaration, finder: DeclarationFinder): ClassFacts {
  const known = getOrCompute(knownFacts, finder, () => new Map());
  return getOrCompute(known, declaration.node, () => ({
    ...knownMethodsOf(declaration, finder),
    skipReason: whyUnchecked(declaration, finder),
  }));
}

/** Recognises an instance by a few of its methods. Its fields may contradict their types, so they are not read. */
function byMethods(name: string, facts: ClassFacts, structure: ResolvedType, cause: string): ResolvedType {
  const { keys, mayLackSome } = facts;
  if (keys.length === 0) return approximate(NON_PRIMITIVE, `${cause}, so any object passes for it.`);
  return approximate(
    { kind: 'lookAlike', name, members: methods(...keys), structure, mayLackSome },
    `${cause}, so any value with ${mayLackSome ? 'one of its methods' : 'its methods'} passes for it.`,
  );
}

function byMembers(
  declaration: ClassDeclaration,
  structure: ResolvedType,
  finder: DeclarationFinder,
): ResolvedType {
  const isEmpty = flatten(structure).alternatives.every(hasNoMembers);
  if (!isEmpty || !mayHideMembers(declaration, finder)) return structure;
  return approximate(NON_PRIMITIVE, `${declaration.name} has no public member, so any object passes for it.`);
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

  const structure = instantiate(declaration, typeArguments, resolver);
  const isDeclaredOnly = isDeclarationFile(declaration.module.file.filename);
  const name = declaration.name === 'default' ? (reference.path.at(-1) ?? 'default') : declaration.name;
  const standIn =
    isDeclaredOnly ?
      byMethods(name, facts, structure, `${name} is known by its declaration alone`)
    : labelledAs(structure, () => byMembers(declaration, structure, finder));
  const { path } = reference;
  if (isReachable(reference, finder)) {
    return { kind: 'instance', name: path.at(-1)!, path, structure, standIn };
  }
  if (isDeclaredOnly || facts.keys.length === 0) return standIn;
  return byMethods(name, facts, structure, `The file does not load ${name}`);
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
