// Aliases, interfaces, typedefs and classes, each with its type arguments.
import { getOrCompute, idOf } from '../../source/collections.js';
import type { NodeOf } from '../../source/syntax.js';
import { mistake, type TypeParameter } from '../annotations/annotation.js';
import { tagsOf } from '../annotations/doc-comments.js';
import { type DocTag, PARAMETER_TAGS } from '../annotations/doc-tags.js';
import type {
  AliasDeclaration,
  ClassDeclaration,
  ModuleNode,
  TypedefDeclaration,
} from '../declarations/declaration.js';
import type { Module } from '../declarations/module.js';
import { readClass } from './class-members.js';
import { documentedKeys, readSignatureTags } from './doc-keys.js';
import { DOC_OBJECTS } from './globals.js';
import { asGlobalAugmentation, asThirdParty, inherit } from './interfaces.js';
import { namedType } from './labels.js';
import { readMembers } from './members.js';
import { readNamed } from './references.js';
import {
  type Binding,
  type Instantiation,
  nestingOf,
  type TypeEnvironment,
  TypeResolver,
} from './resolver.js';
import { tupleOf } from './tuples.js';
import { ANY, type ResolvedType, unchecked } from './type.js';

type GenericDeclaration = AliasDeclaration | TypedefDeclaration | ClassDeclaration;

/** How many levels a generic type may grow, as when `Nest<T>` contains `Nest<T[]>`. */
const MAX_NESTING = 3;

const MAX_INSTANTIATIONS = 2000;

/** Resets the limit, for the next function. */
export function allowInstantiations(environment: TypeEnvironment): void {
  environment.instantiationsLeft = MAX_INSTANTIATIONS;
  if (environment.imported) allowInstantiations(environment.imported);
}

function isEndless({ declaration, nesting, outer }: Instantiation): boolean {
  const nestings = new Set([nesting]);
  for (let around = outer; around; around = around.outer) {
    if (around.declaration === declaration && around.nesting < nesting) nestings.add(around.nesting);
  }
  return nestings.size > MAX_NESTING;
}

/** Gives a resolver for one part of a declaration, with its type parameters bound. */
export type Binder = (module: Module, parameters: TypeParameter[]) => TypeResolver;

/** The module that declares a type, and an object that identifies the declaration in caches. */
function originOf(generic: GenericDeclaration): { module: Module; node: object } {
  if (generic.kind === 'typedef') return { module: generic.module, node: generic.typedef };
  return generic.kind === 'alias' ? generic.parts[0] : generic;
}

function readDeclaration(generic: GenericDeclaration, bind: Binder): ResolvedType {
  if (generic.kind === 'typedef') return readTypedef(generic, bind);
  return generic.kind === 'alias' ? readAlias(generic, bind) : readClass(generic, bind);
}

/** For a class, the result is the object type of its members. */
export function instantiate(
  generic: GenericDeclaration,
  typeArguments: ResolvedType[],
  { environment: own, context }: TypeResolver,
): ResolvedType {
  const { name } = generic;
  const { module: home, node: declaration } = originOf(generic);
  const environment = home === own.finder.moduleReader.current ? own : (own.imported ?? own);
  const key = `${idOf(declaration)}<${typeArguments.map(idOf)}>`;
  const isGeneric = typeArguments.length > 0;
  const nesting = Math.max(0, ...typeArguments.map(nestingOf));
  const instantiation = isGeneric ? { declaration, nesting, outer: context.instantiation } : undefined;
  if (instantiation && !environment.instances.has(key)) {
    environment.instantiationsLeft--;
    if (isEndless(instantiation)) return unchecked(`${name} grows with each level.`);
    if (environment.instantiationsLeft < 0) {
      return unchecked(`Its type instantiates more than ${MAX_INSTANTIATIONS} generic types.`);
    }
  }

  const fullName = [name, ...typeArguments.map((each) => ('name' in each ? each.name : ''))]
    .join(' ')
    .slice(0, 60);
  const bind: Binder = (module, parameters) => {
    const bindings = new Map<string, Binding>();
    const resolver = TypeResolver.at(module, fullName, environment).with({ bindings, instantiation });
    parameters.forEach(({ name: parameter, constraint, defaultValue }, index) => {
      // In JSDoc, an argument that is left out is `any`.
      const type = typeArguments[index] ?? (defaultValue ? resolver.annotation(defaultValue) : ANY);
      bindings.set(parameter, { type, constraint });
    });
    return resolver;
  };
  return getOrCompute(environment.instances, key, () =>
    namedType(fullName, () => readDeclaration(generic, bind), name),
  );
}

/** Whether an interface's comment tells its users to add keys to it, in which case `keyof` accepts any key. */
function invitesAdditions({ module, node }: ModuleNode): boolean {
  const [comment] = module.comments.on(node);
  const text = comment ? module.code.slice(comment.start, node.start) : '';
  return /declare (module|global)|augment|declaration merging/i.test(text);
}

function readAlias(
  { name, parts, mayHaveOtherParts, isAmbient }: AliasDeclaration,
  bind: Binder,
): ResolvedType {
  const resolvers = parts.map(({ module, node }) =>
    bind(module, node.typeParameters?.params.map((each) => module.typeParameterOf(each)) ?? []),
  );
  if (parts[0].node.type === 'TSTypeAliasDeclaration') return resolvers[0].read(parts[0].node.typeAnnotation);

  const nodes = parts.map(({ node }) => node as NodeOf<'TSInterfaceDeclaration'>);
  const parents = nodes.flatMap((node, index) =>
    node.extends.map((parent) => readNamed(parent.expression, parent.typeArguments, resolvers[index])),
  );
  const own = nodes.map((node, index) => readMembers(node.body.body, resolvers[index]));
  // An empty interface is there to be filled in by its users.
  const isEmpty = parents.length === 0 && nodes.every(({ body }) => body.body.length === 0);
  const isOpen = mayHaveOtherParts || isEmpty || parts.some(invitesAdditions);
  const type = inherit(parents, own, resolvers[0].context.name, isOpen);
  if (isAmbient) return asGlobalAugmentation(type, name);
  const isThirdParty = resolvers[0].environment.finder.moduleReader.isThirdParty(parts[0].module);
  return isThirdParty ? asThirdParty(type, parents, name) : type;
}

function readTypedef({ module, typedef: { tags, comment } }: TypedefDeclaration, bind: Binder): ResolvedType {
  const resolver = bind(module, module.tags.typeParameters(comment.tags, comment.start));
  const read = (...kinds: string[]): DocTag[] =>
    tagsOf(tags, ...kinds).map((tag) => module.tags.read(tag, comment.start));
  if (tags[0].kind === 'callback') {
    const items = readSignatureTags(read(...PARAMETER_TAGS), resolver);
    return { kind: 'function', parameters: tupleOf(items) };
  }

  const own = read('typedef', 'type').find(({ annotation }) => annotation)?.annotation;
  const properties = read('property', 'prop');
  if (!own && properties.length === 0) return unchecked(mistake('Its @typedef has no type.'));
  return documentedKeys(own ? resolver.annotation(own) : DOC_OBJECTS.object, properties, resolver);
}
