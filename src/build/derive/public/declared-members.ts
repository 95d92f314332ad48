// The members of an interface, an object type or a class.
import type { TSType } from 'oxc-parser';
import { groupBy, idOf } from '../../source/collections.js';
import { lazily } from '../../source/lazily.js';
import { isOneOf, type Node, parentOf } from '../../source/syntax.js';
import { tagsOf } from '../annotations/doc-comments.js';
import { propertyKey } from '../annotations/literals.js';
import { annotationOf } from '../annotations/parameter-syntax.js';
import { isImplementation } from '../functions/find-functions.js';
import type { TypedefDeclaration } from '../declarations/declaration.js';
import type { DeclarationReader } from './declaration-reader.js';
import {
  type Container,
  type DeclaredMember,
  declaredValue,
  type DeclaredValue,
  identityOf,
  isHidden,
  membersByKey,
  mergeMembers,
  mergeDeclared,
} from './declared-value.js';
import { PROPERTY_TAGS, typesIn } from './documented-types.js';
import { valueOfSignature, valueOfType, valueOfVariable } from './type-values.js';

/** The node with a method's parameters: the `value` of a class's method, or an interface's method signature itself. */
export const functionOf = (member: Node): Node =>
  member.type.endsWith('MethodDefinition') ? (member as { value: Node }).value : member;

/** The declared type of a property or a getter. */
export const typeOfMember = (member: Node): TSType | undefined =>
  'kind' in member ? resultOf(functionOf(member)) : annotationOf(member);

export const resultOf = (signature: Node): TSType | undefined =>
  (signature as { returnType?: { typeAnnotation: TSType } | null }).returnType?.typeAnnotation;

/** In a source file, callers do not see the signature of a function that has overloads. */
export function withoutImplementation(nodes: Node[]): Node[] {
  const overloads = nodes.filter((node) => !isImplementation(functionOf(node)));
  return overloads.length > 0 ? overloads : nodes;
}

export const keyOfMember = (node: Node): string | undefined =>
  'key' in node && 'computed' in node ? propertyKey(node.key, node.computed) : undefined;

function typeNameOf(member: Node): string | undefined {
  const declaration = parentOf(parentOf(member));
  const isNamed =
    declaration.type === 'TSInterfaceDeclaration' || declaration.type === 'TSTypeAliasDeclaration';
  return isNamed ? declaration.id.name : undefined;
}

function readMember(node: Node, container: Container, reader: DeclarationReader): DeclaredMember {
  const identity = identityOf({ ...container, node });
  const isOptional = node.type.includes('Abstract') || ('optional' in node && node.optional === true);
  const kind = 'kind' in node ? node.kind : undefined;
  const signature = { ...container, node: functionOf(node) };
  if (kind === 'method') {
    return { identity, kind, isOptional, value: () => declaredValue({ signatures: [signature] }) };
  }
  if (kind === 'set') {
    return { identity, kind: 'property', isOptional, value: declaredValue, setter: signature };
  }

  const type = typeOfMember(node);
  const isWritable = kind !== 'get' && type !== undefined && !('readonly' in node && node.readonly);
  // An optional or union-typed property is usually for the caller to fill, as `onerror` is, so its code is not sought.
  const mayBeEmpty = isOptional || type?.type === 'TSUnionType';
  return {
    identity,
    kind: 'property',
    isOptional: mayBeEmpty,
    value: lazily(() => (mayBeEmpty ? declaredValue() : valueOfVariable(signature, type, reader))),
    setter: isWritable ? signature : undefined,
  };
}

/** `owner` is the name of the class that has the members, if a class does. */
export function readNamedMembers(
  nodes: Node[],
  container: Container,
  reader: DeclarationReader,
  owner?: string,
): DeclaredValue['members'] {
  const { module, doc } = container;
  const members = new Map<string, DeclaredMember>();
  for (const [key, group] of groupBy(nodes, keyOfMember)) {
    // A member is skipped only if all of its overloads are hidden, since the package's own calls may use a hidden one.
    if (key === undefined || (!doc && group.every((node) => isHidden({ module, node })))) continue;
    const member = mergeMembers(
      withoutImplementation(group).map((node) => readMember(node, container, reader)),
    );
    members.set(key, { ...member, owner, typeName: doc ? undefined : typeNameOf(group[0]) });
  }
  return members;
}

/** The members of an interface or an object type, with its call and construct signatures. */
export function readTypeMembers(
  nodes: Node[],
  container: Container,
  reader: DeclarationReader,
): DeclaredValue {
  const calls = nodes.filter((node) =>
    isOneOf(node, 'TSCallSignatureDeclaration', 'TSConstructSignatureDeclaration'),
  );
  return mergeDeclared([
    declaredValue({ members: readNamedMembers(nodes, container, reader) }),
    ...calls.map((node) => valueOfSignature({ ...container, node }, reader)),
  ]);
}

/** The members that a `@typedef` lists. */
export function readPropertyTags(
  { name: typeName, module, typedef }: TypedefDeclaration,
  reader: DeclarationReader,
): DeclaredValue {
  const members = tagsOf(typedef.tags, ...PROPERTY_TAGS).flatMap((tag): [string, DeclaredMember][] => {
    const { name, arity } = module.tags.read(tag, typedef.comment.start);
    const type = typesIn([tag], typedef.comment, module).at(0);
    const mayBeEmpty =
      !type || arity !== 'required' || isOneOf(type.node, 'TSUnionType', 'TSJSDocNullableType');
    if (mayBeEmpty || /[.[]/.test(name)) return [];
    const value = lazily(() => valueOfType(type, reader));
    return [[name, { identity: `${idOf(tag)}`, typeName, kind: 'property', isOptional: false, value }]];
  });
  return declaredValue({ members: membersByKey(members) });
}
