// What a package's declarations say of one value: how it can be called, and which members it has.
import type { TSType } from 'oxc-parser';
import { groupBy, idOf } from '../../source/collections.js';
import { lazily } from '../../source/lazily.js';
import { isOneOf, keyName } from '../../source/syntax.js';
import type { TypeParameter, TypeSyntax } from '../annotations/annotation.js';
import { tagsOf } from '../annotations/doc-comments.js';
import { tagBodyOf } from '../annotations/doc-tags.js';
import type { ModuleNode } from '../declarations/declaration.js';
import type { Module } from '../declarations/module.js';

/** The syntax of a type, with what the type parameters around it stand for. */
export interface TypeWithArguments extends DeclaredSignature {
  node: TSType;
}

/** One way to call a function. If the node is a property, it stands for a setter that takes the property's type. */
export interface DeclaredSignature extends ModuleNode {
  typeArguments: ReadonlyMap<string, TypeWithArguments>;
  /** Set for a type in JSDoc, whose nodes are not in the module's syntax tree. */
  doc?: Required<Omit<TypeSyntax, 'node'>>;
  /** The `@template` parameters of the `@typedef` that contains it. */
  templates?: TypeParameter[];
  /** If the node names a `@callback`, the callback's return type. */
  result?: TypeWithArguments;
}

/** The context of a type's syntax: its module, its comment and the type arguments in scope. */
export type Container = Omit<DeclaredSignature, 'node'>;

/** Drops the type arguments, so that each type parameter stands for its constraint. */
export const withoutArguments = <Place extends { module: Module }>(place: Place): Place & Container => ({
  ...place,
  typeArguments: new Map(),
});

export interface DeclaredMember {
  /** A key that is equal whenever one declaration is read with the same type arguments. */
  identity: string;
  /** The class that declares it. */
  owner?: string;
  /** The interface or the alias that declares it. */
  typeName?: string;
  /** A `variable` is a member of a module or a namespace. A `property` often holds what a caller gave. */
  kind: 'variable' | 'method' | 'property';
  /** Whether the code may lack it. */
  isOptional: boolean;
  value: () => DeclaredValue;
  setter?: DeclaredSignature;
}

export interface DeclaredValue {
  /** The name that it is declared with. */
  name?: string;
  signatures: DeclaredSignature[];
  members: Map<string, DeclaredMember>;
  /** What `new` gives. */
  instance?: () => DeclaredValue;
  /** A type that may be a function's, and whose parameters cannot be told. */
  unreadableType?: ModuleNode & Pick<DeclaredSignature, 'doc'>;
}

export const declaredValue = (fields: Partial<DeclaredValue> = {}): DeclaredValue => ({
  signatures: [],
  members: new Map(),
  ...fields,
});

/** Tells declarations apart. Equal types in the JSDoc of one file share their nodes, so the offset counts too. */
export const placeOf = ({ node, doc }: DeclaredSignature): string => `${idOf(node)}:${doc?.docOffset ?? ''}`;

export const identityOf = (signature: DeclaredSignature): string =>
  `${placeOf(signature)}<${[...signature.typeArguments.values()].map(identityOf)}>`;

/** Merges the declarations of one key: overloads, a getter and its setter, or the members of two types. */
export function mergeMembers(members: DeclaredMember[]): DeclaredMember {
  if (members.length === 1) return members[0];
  return {
    ...members[0],
    identity: members.map(({ identity }) => identity).join(),
    isOptional: members.every(({ isOptional }) => isOptional),
    value: lazily(() => mergeDeclared(members.map(({ value }) => value()))),
    setter: members.find(({ setter }) => setter)?.setter,
  };
}

export function membersByKey(members: [string, DeclaredMember][]): Map<string, DeclaredMember> {
  const groups = [...groupBy(members, ([key]) => key)];
  return new Map(groups.map(([key, group]) => [key, mergeMembers(group.map(([, member]) => member))]));
}

/** Whether an unreadable type may add overloads to a function type. Most only add members, as `Record` does. */
const mayAddSignatures = ({ node }: ModuleNode): boolean =>
  isOneOf(node, 'TSConditionalType', 'TSIndexedAccessType', 'TSTypeQuery') ||
  (node.type === 'TSTypeReference' && keyName(node.typeName, false) === 'ReturnType');

/** A value that is all of these at once, as a function and its namespace are. */
export function mergeDeclared(values: DeclaredValue[]): DeclaredValue {
  if (values.length === 1) return values[0];
  const instances = values.flatMap(({ instance }) => instance ?? []);
  const signatures = values.flatMap((value) => value.signatures);
  return {
    name: values.find(({ name }) => name)?.name,
    signatures,
    members: membersByKey(values.flatMap(({ members }) => [...members])),
    instance: instances.length > 0 ? lazily(() => mergeDeclared(instances.map((read) => read()))) : undefined,
    unreadableType: values.find(
      ({ unreadableType }) => unreadableType && (signatures.length === 0 || mayAddSignatures(unreadableType)),
    )?.unreadableType,
  };
}

/** Adds what a type inherits. Its own members override those of its parents. */
export function withInherited(own: DeclaredValue, parents: DeclaredValue[]): DeclaredValue {
  const merged = mergeDeclared([{ ...own, members: new Map() }, ...parents]);
  return {
    ...merged,
    name: own.name,
    members: new Map([...merged.members, ...own.members]),
    unreadableType: merged.signatures.length > 0 ? merged.unreadableType : undefined,
  };
}

export const membersAt = (holder: DeclaredValue, path: string[]): DeclaredValue =>
  path.reduce((value, key) => value.members.get(key)?.value() ?? declaredValue(), holder);

const HIDING_TAGS = ['internal', 'private', 'protected'];

/** Whether a member or a declaration is kept from a package's users. */
export function isHidden({ module, node }: ModuleNode): boolean {
  const { accessibility } = node as { accessibility?: string | null };
  const tags = module.comments.on(node).at(-1)?.tags ?? [];
  return (
    (accessibility ?? 'public') !== 'public' ||
    tagsOf(tags, ...HIDING_TAGS).length > 0 ||
    tagsOf(tags, 'api', 'access').some((tag) => /^(private|protected)\b/.test(tagBodyOf(tag)))
  );
}
