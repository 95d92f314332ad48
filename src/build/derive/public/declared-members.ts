// The members of an interface, an object type or a class.
import type { TSType } from 'oxc-parser';
import { groupBy } from '../../source/collections.js';
import { lazily } from '../../source/lazily.js';
import { isOneOf, type Node, parentOf } from '../../source/syntax.js';
import { propertyKey } from '../annotations/literals.js';
import { annotationOf } from '../annotations/parameter-syntax.js';
import { isImplementation } from '../functions/find-functions.js';
import type { DeclarationReader } from './declaration-reader.js';
import {
  type Container,
  type DeclaredMember,
  declaredValue,
  type DeclaredValue,
  identityOf,
  isHidden,
  membersByKey,
  mergeDeclared,
} from './declared-value.js';
import { valueOfSignature, valueOfVariable } from './type-values.js';

const isUnion = (type: Node | undefined): boolean => type?.type === 'TSUnionType';

function readMember(
  node: Node,
  container: Container,
  reader: DeclarationReader,
): Omit<DeclaredMember, 'identity'> {
  const isOptional = node.type.includes('Abstract') || ('optional' in node && node.optional === true);
  const kind = 'kind' in node ? node.kind : undefined;
  const fn = node.type.endsWith('MethodDefinition') ? (node as { value: Node }).value : node;
  const signature = { ...container, node: fn };
  if (kind === 'method') return { kind, isOptional, value: () => declaredValue({ signatures: [signature] }) };
  if (kind === 'set') return { kind: 'property', isOptional, value: declaredValue, setter: signature };

  const type = kind === 'get' ? resultOf(fn) : annotationOf(node);
  const isWritable = kind !== 'get' && type !== undefined && !('readonly' in node && node.readonly);
  // Such a property is there for a caller to fill, as `onerror` is.
  const mayBeEmpty = isOptional || isUnion(type);
  return {
    kind: 'property',
    isOptional: mayBeEmpty,
    value: lazily(() => (mayBeEmpty ? declaredValue() : valueOfVariable(signature, type, reader))),
    setter: isWritable ? signature : undefined,
  };
}

export const resultOf = (signature: Node): TSType | undefined =>
  (signature as { returnType?: { typeAnnotation: TSType } | null }).returnType?.typeAnnotation;

/** In a source file, callers do not see the signature of a function that has overloads. */
export function withoutImplementation<Item>(items: Item[], functionOf: (item: Item) => Node): Item[] {
  const overloads = items.filter((item) => !isImplementation(functionOf(item)));
  return overloads.length > 0 ? overloads : items;
}

export const keyOfMember = (node: Node): string | undefined =>
  'key' in node && 'computed' in node ? propertyKey(node.key, node.computed) : undefined;

function typeNameOf(member: Node): string | undefined {
  const declaration = parentOf(parentOf(member));
  const isNamed =
    declaration.type === 'TSInterfaceDeclaration' || declaration.type === 'TSTypeAliasDeclaration';
  return isNamed ? declaration.id.name : undefined;
}

/** Where some overloads are hidden, the package's own calls still need them. */
export function readNamedMembers(
  nodes: Node[],
  container: Container,
  reader: DeclarationReader,
  owner?: string,
): Map<string, DeclaredMember> {
  const { module, doc } = container;
  const named = [...groupBy(nodes, keyOfMember)].flatMap(([key, group]) => {
    if (key === undefined || (!doc && group.every((node) => isHidden({ module, node })))) return [];
    const typeName = doc ? undefined : typeNameOf(group[0]);
    return withoutImplementation(group, (node) => (node as { value?: Node }).value ?? node).map(
      (node): [string, DeclaredMember] => [
        key,
        {
          ...readMember(node, container, reader),
          identity: identityOf({ ...container, node }),
          owner,
          typeName,
        },
      ],
    );
  });
  return membersByKey(named);
}

/** Those of an interface or an object type, with the ways to call it. */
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
