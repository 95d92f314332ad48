// The members of an enum.
import { getOrCompute, idOf } from '../../source/collections.js';
import { keyName, type Node } from '../../source/syntax.js';
import { literalValue } from '../annotations/literals.js';
import type { EnumDeclaration } from '../declarations/declaration.js';
import { namedType } from './labels.js';
import {
  approximate,
  NUMBER,
  objectType,
  type ObjectType,
  type ResolvedType,
  STRING,
  unchecked,
  unionOf,
} from './type.js';

type Instances = Map<string, ResolvedType>;

const ANY_MEMBER = unionOf([STRING, NUMBER]);

/** The type of a member whose value is not a literal. Flags such as `1 << 2` and `A | B` are surely numbers. */
function computedType(initializer: Node | null): ResolvedType {
  const isNumber =
    !initializer ||
    initializer.type === 'UnaryExpression' ||
    (initializer.type === 'BinaryExpression' && initializer.operator !== '+');
  return isNumber ?
      approximate(NUMBER)
    : approximate(ANY_MEMBER, 'The value of a member of its enum is computed.');
}

function readEnum({ name, parts, mayHaveOtherParts }: EnumDeclaration): ObjectType {
  const object = objectType(name, { isOpen: mayHaveOtherParts });
  const owner = { name, size: parts.reduce((size, { node }) => size + node.body.members.length, 0) };
  for (const { node } of parts) {
    // In a `declare enum`, a member with no initializer may have any value.
    let next: number | undefined = node.declare && !node.const ? undefined : 0;
    for (const { id, initializer } of node.body.members) {
      const value: unknown = initializer ? literalValue(initializer) : next;
      next = typeof value === 'number' ? value + 1 : undefined;
      const isKnown = typeof value === 'number' || typeof value === 'string';
      const member: ResolvedType =
        isKnown ? { kind: 'literal', value, enum: owner } : computedType(initializer);
      const key = keyName(id, false)!;
      object.properties.set(key, { type: namedType(key, () => member, `${name}.${key}`), isOptional: false });
    }
  }
  return object;
}

/** `typeof Level` */
export function enumObject(declaration: EnumDeclaration, instances: Instances): ObjectType {
  const key = `typeof ${idOf(declaration.parts[0].node)}`;
  return getOrCompute(instances, key, () => readEnum(declaration)) as ObjectType;
}

export function enumType(declaration: EnumDeclaration, instances: Instances): ResolvedType {
  const { name, member, mayHaveOtherParts } = declaration;
  const { properties } = enumObject(declaration, instances);
  if (member !== undefined) {
    return properties.get(member)?.type ?? unchecked(`${name} has no member ${member}.`);
  }
  const resolve = (): ResolvedType =>
    mayHaveOtherParts || properties.size === 0 ?
      approximate(ANY_MEMBER, `${name} may have members that were not found.`)
    : unionOf([...properties.values()].map(({ type }) => type));
  return getOrCompute(instances, `${idOf(properties)}`, () => namedType(name, resolve));
}
