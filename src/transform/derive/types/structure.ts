// Any type as an object type, for what looks at its keys: `Readonly<Date>`, `Pick<Point, 'x'>`.
import type { Class } from 'oxc-parser';
import { BUILT_INS, type Members } from '../../emit/built-ins.js';
import { getOrCompute, idOf } from '../../source/collections.js';
import type { Node } from '../../source/syntax.js';
import { propertyKey } from '../annotations/literals.js';
import { hasCode } from '../declarations/classes.js';
import type { ClassDeclaration } from '../declarations/declaration.js';
import { flatten, onlyAlternative } from './flatten.js';
import { type TypeEnvironment, TypeResolver } from './resolver.js';
import {
  type Alternative,
  approximate,
  FUNCTION,
  lazyType,
  needsCompiler,
  NOT_NULLISH,
  type ObjectProperty,
  objectType,
  type ObjectType,
  primitive,
  primitiveOf,
  type ResolvedType,
} from './type.js';

const CLASS_NAMES: Record<string, string> = {
  ...{ string: 'String', number: 'Number', boolean: 'Boolean', bigint: 'BigInt', symbol: 'Symbol' },
  ...{ array: 'Array', tuple: 'Array', set: 'Set', map: 'Map' },
};

/** The built-in class of all its values, if they have one. */
export const classNameOf = (type: Alternative): string | undefined =>
  type.kind === 'builtIn' ? type.name : CLASS_NAMES[primitiveOf(type) ?? type.kind];

function withMembers(name: string, members: Members): ObjectType {
  const properties = Object.entries(members)
    .filter(([key]) => !key.startsWith('@@'))
    .map(([key, type]): [string, ObjectProperty] => [
      key,
      { type: approximate(type === 'function' ? FUNCTION : primitive(type)), isOptional: false },
    ]);
  return objectType(name, { properties: new Map(properties), isOpen: true });
}

function readStructure(type: Alternative): ObjectType {
  if (type.kind === 'object') {
    const inherited = structureOf(type.base!).properties;
    return {
      ...type,
      properties: new Map([...inherited, ...type.properties]),
      base: undefined,
      isOpen: true,
    };
  }
  const declared =
    'structure' in type && type.structure ? onlyAlternative(flatten(type.structure)) : undefined;
  if (declared?.kind === 'object') return declared;
  if (type.kind === 'lookAlike') return withMembers(type.name, type.members);
  const name = classNameOf(type);
  return name === undefined ? NOT_NULLISH : withMembers(name, BUILT_INS.get(name)!.sample ?? {});
}

const structures = new WeakMap<Alternative, ObjectType>();

/** It has no base. For anything but a plain object type, it lists only some of the keys. */
export function structureOf(type: Alternative): ObjectType {
  return type.kind === 'object' && !type.base ?
      type
    : getOrCompute(structures, type, () => readStructure(type));
}

function readMember(member: Node, key: string, resolver: TypeResolver): ObjectProperty | undefined {
  if (member.type === 'MethodDefinition') {
    const isCertain = hasCode(
      { module: resolver.context.module, node: member.value },
      resolver.environment.finder,
    );
    return member.kind === 'method' ?
        { type: approximate(FUNCTION), isOptional: member.optional === true || !isCertain }
      : undefined;
  }
  if (member.type !== 'PropertyDefinition') return undefined;
  const declared = resolver.context.module.declaredType(member);
  const type = declared ? resolver.annotation(declared, key) : needsCompiler('the type of this field');
  // An instance may lack a field that has no initial value.
  return { type, isOptional: member.optional === true || member.value === null };
}

/** The public members that a class itself declares. Its type parameters stand for their constraints. */
export function classStructure(
  { name, module, node }: ClassDeclaration,
  environment: TypeEnvironment,
): ResolvedType {
  function read(): ResolvedType {
    const object = objectType(name, { isOpen: true });
    const members = node.type.startsWith('Class') ? (node as Class).body.body : [];
    for (const member of members) {
      if (!('key' in member) || member.static || (member.accessibility ?? 'public') !== 'public') continue;
      const key = propertyKey(member.key, member.computed);
      const isHidden = key === undefined || module.comments.hasTag(member, 'private', 'protected');
      const property =
        isHidden ? undefined : readMember(member, key, TypeResolver.at(module, name, environment));
      if (property) object.properties.set(key!, property);
    }
    return object;
  }
  return getOrCompute(environment.instances, `structure ${idOf(node)}`, () =>
    lazyType(name, read, () => name),
  );
}
