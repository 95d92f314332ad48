// Views any type as an object type, for the operators that need its keys, as in `Readonly<Date>` or `Pick<Point, 'x'>`.
import { BUILT_INS, type Members } from '../../source/built-ins.js';
import { getOrCompute } from '../../source/collections.js';
import { flatten, onlyAlternative } from './flatten.js';
import {
  type Alternative,
  approximate,
  FUNCTION,
  NOT_NULLISH,
  objectType,
  type ObjectType,
  primitive,
  primitiveOf,
} from './type.js';

const CLASS_NAMES: Record<string, string> = {
  ...{ string: 'String', number: 'Number', boolean: 'Boolean', bigint: 'BigInt', symbol: 'Symbol' },
  ...{ array: 'Array', tuple: 'Array', set: 'Set', map: 'Map' },
};

/** The name of the built-in class that all values of a type belong to, if there is one. */
export const classNameOf = (type: Alternative): string | undefined =>
  type.kind === 'builtIn' ? type.name : CLASS_NAMES[primitiveOf(type) ?? type.kind];

/** Whether every value of a primitive or an array type has a key, as `length` or `toString`. */
export const hasBuiltInKey = (type: Alternative, key: string): boolean =>
  key in Reflect.get(globalThis, classNameOf(type)!).prototype;

function withMembers(name: string, members: Members): ObjectType {
  const object = objectType(name, { isOpen: true });
  for (const [key, result] of Object.entries(members)) {
    const type = approximate(result === 'function' ? FUNCTION : primitive(result));
    if (!key.startsWith('@@')) object.properties.set(key, { type, isOptional: false });
  }
  return object;
}

function readStructure(type: Alternative): ObjectType {
  if (type.kind === 'object') {
    const properties = new Map([...structureOf(type.base!).properties, ...type.properties]);
    return { ...type, properties, base: undefined, isOpen: true };
  }
  const declared =
    'structure' in type && type.structure ? onlyAlternative(flatten(type.structure)) : undefined;
  if (declared?.kind === 'object') return declared;
  if (type.kind === 'lookAlike') return withMembers(type.name, type.members);
  const name = classNameOf(type);
  return name === undefined ? NOT_NULLISH : withMembers(name, BUILT_INS.get(name)!.sample ?? {});
}

const structures = new WeakMap<Alternative, ObjectType>();

/** The result has no base. Unless the type is a plain object type, it lists only some of the keys. */
export function structureOf(type: Alternative): ObjectType {
  if (type.kind === 'object' && !type.base) return type;
  return getOrCompute(structures, type, () => readStructure(type));
}
