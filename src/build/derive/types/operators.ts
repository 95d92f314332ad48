// `keyof T` and `T[K]`.
import { getOrCompute } from '../../source/collections.js';
import { flatten, mapAlternatives, withPrecisionOf } from './flatten.js';
import { alsoTaking } from './labels.js';
import { structureOf } from './structure.js';
import { covers } from './template-pattern.js';
import { itemsOf, tupleItemAt } from './tuples.js';
import {
  type Alternative,
  approximate,
  type IndexSignature,
  isPrimitiveNamed,
  isTop,
  literal,
  needsCompiler,
  NUMBER,
  type ObjectProperty,
  type ObjectType,
  primitiveOf,
  PROPERTY_KEY,
  type ResolvedType,
  UNDEFINED,
  unionOf,
} from './type.js';

const isNumeric = (key: string): boolean => String(Number(key)) === key;

const listsAllKeys = (type: Alternative): type is ObjectType =>
  type.kind === 'object' && !type.isOpen && !type.base;

export function keysOf(type: ResolvedType): ResolvedType {
  const flat = flatten(type);
  const { alternatives, isPrecise, reasons } = flat;
  const isAny = isPrecise && alternatives.some(({ kind }) => kind === 'any');
  if (isAny || alternatives.length === 0) return withPrecisionOf(PROPERTY_KEY, flat);
  const objects = alternatives.filter(listsAllKeys);
  const isIndexedUnion = objects.length > 1 && objects.some(({ indexes }) => indexes.length > 0);
  if (!isPrecise || objects.length < alternatives.length || isIndexedUnion) {
    const reason = 'Its type may have keys that are not listed, so any key passes.';
    return approximate(PROPERTY_KEY, ...reasons, reason);
  }
  // A union has the keys that all its members have.
  const [first, ...others] = objects;
  const names = [...first.properties.keys()].filter((key) =>
    others.every(({ properties }) => properties.has(key)),
  );
  const indexed = first.indexes.flatMap(({ key, hidesNumbers }) =>
    isPrimitiveNamed(key, 'string') && !hidesNumbers ? [key, NUMBER] : [key],
  );
  // The key `0` may have been written as a number or as a string.
  const numbers = names.filter(isNumeric).map((key) => approximate(literal(Number(key))));
  return unionOf([...names.map(literal), ...numbers, ...indexed]);
}

const optionalTypes = new WeakMap<ObjectProperty, ResolvedType>();

/** A property's type, with `undefined` if it is optional. It is cached, so that a recursive type stays finite. */
export function typeOfProperty(property: ObjectProperty): ResolvedType {
  const { type, isOptional } = property;
  if (!isOptional) return type;
  const name = 'name' in type ? type.name : '';
  return getOrCompute(optionalTypes, property, () => alsoTaking(type, UNDEFINED, name));
}

const UNREAD = needsCompiler('this indexed type');

/** Whether an index signature gives a key its type. */
export function appliesTo({ key: wide }: IndexSignature, key: Alternative): boolean {
  if (isPrimitiveNamed(wide, 'string')) return primitiveOf(key) !== 'symbol';
  if (key.kind === 'primitive') return isPrimitiveNamed(wide, key.name);
  const isNumber = key.kind === 'literal' && isNumeric(String(key.value));
  return wide === key || covers(wide, key) || (isNumber && isPrimitiveNamed(wide, 'number'));
}

function inObject(object: ObjectType, key: Alternative): ResolvedType {
  const name = key.kind === 'literal' ? String(key.value) : undefined;
  const property = name === undefined ? undefined : object.properties.get(name);
  if (property) return typeOfProperty(property);
  if (object.base) return valueAt(object.base, key);
  const indexes = object.indexes.filter((index) => appliesTo(index, key));
  // Any other index signature is narrower than the one for `string`, and so wins.
  const index = indexes.find((each) => !isPrimitiveNamed(each.key, 'string')) ?? indexes.at(0);
  return index?.value ?? UNREAD;
}

function valueAt(holder: Alternative, key: Alternative): ResolvedType {
  if (holder.kind === 'object') return inObject(holder, key);
  if (isTop(holder)) return holder;
  const name = key.kind === 'literal' ? String(key.value) : '';
  const member = structureOf(holder).properties.get(name);
  if (member) return typeOfProperty(member);
  if (holder.kind !== 'array' && holder.kind !== 'tuple') return UNREAD;
  if (holder.kind === 'tuple' && isNumeric(name)) return tupleItemAt(holder, Number(name)) ?? UNREAD;
  const isIndex = isNumeric(name) || isPrimitiveNamed(key, 'number') || key.kind === 'template';
  return isIndex ? itemsOf(holder) : UNREAD;
}

export function valuesAt(holder: ResolvedType, keys: ResolvedType): ResolvedType {
  return mapAlternatives(holder, (alternative) => mapAlternatives(keys, (key) => valueAt(alternative, key)));
}
