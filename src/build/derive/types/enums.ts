// The members of an enum.
import { getOrCompute, idOf } from '../../source/collections.js';
import { keyName, type Node } from '../../source/syntax.js';
import { literalValue } from '../annotations/literals.js';
import type { EnumDeclaration } from '../declarations/declaration.js';
import { flatten } from './flatten.js';
import { spellOut } from './labels.js';
import type { TypeEnvironment } from './resolver.js';
import {
  approximate,
  lazyType,
  NUMBER,
  objectType,
  type ObjectType,
  type ResolvedType,
  STRING,
  unchecked,
  unionOf,
} from './type.js';

const ANY_MEMBER = unionOf([STRING, NUMBER]);

/** Flags are computed, as in `1 << 2` and `A | B`. */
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
    // What is only declared may have any values.
    let next: number | undefined = node.declare && !node.const ? undefined : 0;
    for (const { id, initializer } of node.body.members) {
      const value: unknown = initializer ? literalValue(initializer) : next;
      next = typeof value === 'number' ? value + 1 : undefined;
      const isKnown = typeof value === 'number' || typeof value === 'string';
      const member: ResolvedType =
        isKnown ? { kind: 'literal', value, enum: owner } : computedType(initializer);
      const key = keyName(id, false)!;
      const type = lazyType(
        key,
        () => member,
        () => spellOut(member) ?? `${name}.${key}`,
        true,
      );
      object.properties.set(key, { type, isOptional: false });
    }
  }
  return object;
}

/** `typeof Level` */
export function enumObject(declaration: EnumDeclaration, { instances }: TypeEnvironment): ObjectType {
  return getOrCompute(instances, `typeof ${idOf(declaration.parts[0].node)}`, () =>
    readEnum(declaration),
  ) as ObjectType;
}

export function enumType(declaration: EnumDeclaration, environment: TypeEnvironment): ResolvedType {
  const { name, member, mayHaveOtherParts } = declaration;
  const object = enumObject(declaration, environment);
  if (member !== undefined) {
    return object.properties.get(member)?.type ?? unchecked(`${name} has no member ${member}.`);
  }
  return getOrCompute(environment.instances, `${idOf(object)}`, () => {
    const members = unionOf([...object.properties.values()].map(({ type }) => type));
    const isEmpty = flatten(members).alternatives.length === 0;
    const type =
      mayHaveOtherParts || isEmpty ?
        approximate(ANY_MEMBER, `${name} may have members that were not found.`)
      : members;
    return lazyType(
      name,
      () => type,
      () => spellOut(type) ?? name,
      true,
    );
  });
}
