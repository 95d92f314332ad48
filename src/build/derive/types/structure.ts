// Any type as an object type, for what looks at its keys: `Readonly<Date>`, `Pick<Point, 'x'>`.
import { BUILT_INS, type Members } from '../../source/built-ins.js';
import { getOrCompute } from '../../source/collections.js';
import { flatten, onlyAlternative } from './flatten.js';
import {
  type Alternative,
  approximate,
  FUNCTION,
  NOT_NULLISH,
  type ObjectProperty,
  objectType,
  type ObjectType,
  primitive,
  primitiveOf,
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
