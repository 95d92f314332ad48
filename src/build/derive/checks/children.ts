// The properties, items and entries of a type that a check reads.
import {
  type Alternative,
  FUNCTION,
  isPrimitiveNamed,
  type ObjectProperty,
  type ObjectType,
  type ResolvedType,
  unionOf,
  UNKNOWN,
} from '../types/type.js';
import { rulesOf } from './object-rules.js';

/** A part of a container, with the key that leads to it. */
export interface Child {
  path: string;
  type: ResolvedType;
  isOptional?: boolean;
}

/**
 * An accessor is not checked, since that would run its getter. A key such as `toString` may hold the inherited method,
 * or be absent from an object with no prototype.
 */
export function propertyChildOf(key: string, { type, isOptional, isAccessor }: ObjectProperty): Child {
  const path = `.${key}`;
  if (isAccessor) return { path, type: UNKNOWN };
  return key in Object.prototype ?
      { path, type: unionOf([type, FUNCTION]), isOptional: true }
    : { path, type, isOptional };
}

/**
 * The index signatures that are checked. Their values may be `undefined`, since an object with optional keys is
 * assignable to a record. Symbol keys are not read.
 */
export const indexesOf = ({ indexes }: ObjectType): (Child & { key: Alternative })[] =>
  indexes
    .filter(({ key }) => !isPrimitiveNamed(key, 'symbol'))
    .map(({ key, value }) => ({ key, path: '[]', type: value, isOptional: true }));

export function childrenOfType(type: Alternative): Child[] {
  if (type.kind === 'array' || type.kind === 'set') return [{ path: '[]', type: type.item }];
  if (type.kind === 'map') return [type.key, type.value].map((part) => ({ path: '[]', type: part }));
  if (type.kind === 'tuple') {
    return type.items.map(({ type: item, arity }, index) => ({
      path: arity === 'rest' ? '[]' : `[${index}]`,
      type: item,
      isOptional: arity === 'optional',
    }));
  }
  if (type.kind !== 'object') return [];
  return [
    ...rulesOf(type).readable.map(({ key, property }) => propertyChildOf(key, property)),
    ...indexesOf(type),
  ];
}
