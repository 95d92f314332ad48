// Intersections. Every value of `A & B` is an `A`, so it is safe to drop a side that cannot be merged.
import { getOrCompute, idOf } from '../../source/collections.js';
import type { NodeOf } from '../../source/syntax.js';
import { flatten, mapAlternatives, onlyAlternative, withPrecisionOf } from './flatten.js';
import { builtInType } from './globals.js';
import { labelledAs, typeLabelOf } from './labels.js';
import { typeOfProperty } from './operators.js';
import type { TypeResolver } from './resolver.js';
import { classNameOf } from './structure.js';
import {
  type Alternative,
  ANY,
  approximate,
  type FlatType,
  hasNoMembers,
  isAllOptional,
  isNullish,
  isTop,
  lazyType,
  NEVER,
  type ObjectProperty,
  objectType,
  type ObjectType,
  primitiveOf,
  type ResolvedType,
  unionOf,
} from './type.js';

const MAX_PAIRS = 1000;

/**
 * An intersection with no values. It is distinct from `NEVER`, since a written `never` leaves a parameter unchecked.
 */
const CONTRADICTION = unionOf([]);

const ONE_SIDE = 'Only one side of its intersection is checked.';

/** The object types that each merged one is made of. `(A & B) & B` is `A & B`, which keeps a recursive one finite. */
const mergedFrom = new WeakMap<ObjectType, ObjectType[]>();

const asOpenObject = (type: Alternative): Alternative =>
  type.kind === 'object' ? { ...type, isOpen: true } : type;

function intersectProperties(
  first: ObjectProperty,
  second: ObjectProperty,
  key: string,
  resolver: TypeResolver,
): ObjectProperty {
  const label = (): string => [...new Set([typeLabelOf(first.type), typeLabelOf(second.type)])].join(' & ');
  const isOptional = first.isOptional && second.isOptional;
  // In `{ a?: T } & { a: T | undefined }`, the optional side must bring its `undefined`, or the result loses it.
  const [one, other] = [first, second].map((property) =>
    isOptional ? property.type : typeOfProperty(property),
  );
  return {
    type: lazyType(key, () => intersect(one, other, resolver), label),
    isOptional,
    isAccessor: first.isAccessor || second.isAccessor,
    isGeneric: first.isGeneric || second.isGeneric,
  };
}

/**
 * The compiler wants a value to share a key with a weak type, whose keys are all optional. Inside an intersection it
 * may skip that rule, so such types are made open here.
 */
function withoutWeakRule(type: ResolvedType): ResolvedType {
  const isWeak = (each: Alternative): boolean => each.kind === 'object' && isAllOptional(each);
  return labelledAs(type, () => mapAlternatives(type, (each) => (isWeak(each) ? asOpenObject(each) : each)));
}

function mergeObjects(objects: ObjectType[], resolver: TypeResolver): ResolvedType {
  const properties = new Map<string, ObjectProperty>();
  for (const [key, property] of objects.flatMap((object) => [...object.properties])) {
    const earlier = properties.get(key) ?? property;
    const isOptional = earlier.isOptional && property.isOptional;
    const isSame = earlier.type === property.type;
    properties.set(
      key,
      isSame ? { ...property, isOptional } : intersectProperties(earlier, property, key, resolver),
    );
  }
  const bases = [...new Set(objects.flatMap(({ base }) => base ?? []))];
  // A base may have the same key, as an array has `length`.
  for (const [key, property] of bases.length > 0 ? properties : []) {
    properties.set(key, { ...property, type: withoutWeakRule(property.type) });
  }
  const merged = objectType([...new Set(objects.map(({ name }) => name))].join(' and ').slice(0, 60), {
    properties,
    indexes: objects
      .flatMap(({ indexes }) => indexes)
      .map((index) => ({ ...index, value: withoutWeakRule(index.value) })),
    base: bases[0],
    isOpen: objects.some(({ isOpen }) => isOpen),
  });
  mergedFrom.set(merged, objects);
  return bases.length > 1 ? approximate(merged, ONE_SIDE) : merged;
}

function intersectObjects(first: ObjectType, second: ObjectType, resolver: TypeResolver): ResolvedType {
  const objects = [...new Set([first, second].flatMap((object) => mergedFrom.get(object) ?? object))];
  const key = `& ${objects.map(idOf).sort()}`;
  return getOrCompute(resolver.environment.instances, key, () => mergeObjects(objects, resolver));
}

function intersectPrimitives(first: Alternative, second: Alternative): ResolvedType {
  if (primitiveOf(first) !== primitiveOf(second)) return NEVER;
  if (first.kind === 'primitive') return second;
  if (second.kind === 'primitive') return first;
  if (first.kind === 'literal' && second.kind === 'literal') {
    return first.value === second.value ? first : NEVER;
  }
  return approximate(first.kind === 'literal' ? first : second, ONE_SIDE);
}

/** A brand, as in `string & { brand: 'id' }`, is not there at run time. */
function branded(value: Alternative, brand: Alternative, isWritten: boolean): ResolvedType {
  // `string & {}` stays an intersection, which a mapped type takes apart.
  if (hasNoMembers(brand)) return isWritten ? approximate(value) : value;
  // The compiler lets a boxed value pass for some unions of branded literals.
  const bound = value.kind === 'literal' ? builtInType(classNameOf(value)!)! : value;
  return approximate(bound, 'Its brand is not checked.');
}

const asObjects = new WeakMap<Alternative, ObjectType>();

function asObject(type: Alternative): ObjectType {
  return type.kind === 'object' ? type : getOrCompute(asObjects, type, () => objectType('', { base: type }));
}

/** Whether a type is a written `{}`, which the compiler drops from an intersection with another object type. */
const isBraces = (type: Alternative): boolean => type.kind === 'object' && !type.isOpen && hasNoMembers(type);

function intersectAlternatives(
  first: Alternative,
  second: Alternative,
  resolver: TypeResolver,
): ResolvedType {
  if (first === second) return first;
  if (first.kind === 'any' || second.kind === 'any') return ANY;
  if (primitiveOf(first) && primitiveOf(second)) return intersectPrimitives(first, second);
  if (isNullish(first) || isNullish(second)) return NEVER;
  if (primitiveOf(first) || primitiveOf(second)) {
    const [value, other] = primitiveOf(first) ? [first, second] : [second, first];
    if (other.kind === 'nonPrimitive') return NEVER;
    return branded(value, other, !resolver.hasArguments || !isBraces(other));
  }
  if (first.kind !== 'object' && second.kind !== 'object') {
    if (first.kind === 'nonPrimitive') return second;
    if (second.kind === 'nonPrimitive') return first;
    const areFunctions = first.kind === 'function' && second.kind === 'function';
    return approximate(areFunctions ? { kind: 'function' } : first, ONE_SIDE);
  }
  const [object, other] = first.kind === 'object' ? [first, second] : [second, first];
  if (hasNoMembers(object) && other.kind !== 'object') return other;
  if (isBraces(first) || isBraces(second)) return isBraces(first) ? second : first;
  return intersectObjects(asObject(first), asObject(second), resolver);
}

/** `kept & unknown`. An approximate `unknown` stands for an unreadable type, which may add any keys. */
const besideUnknown = (kept: Alternative, unknown: FlatType): Alternative =>
  unknown.isPrecise ? kept : asOpenObject(kept);

/** A few primitives only filter a long union, as in `keyof T & PropertyKey`, so the limit does not apply to them. */
function hasTooManyPairs(...sides: Alternative[][]): boolean {
  const [fewer, more] = sides.map(({ length }) => length).sort((one, other) => one - other);
  const makesNewTypes = sides.every((side) => side.filter((each) => !primitiveOf(each)).length > 1);
  return fewer * more > MAX_PAIRS && (fewer > 3 || makesNewTypes);
}

function intersect(first: ResolvedType, second: ResolvedType, resolver: TypeResolver): ResolvedType {
  const [left, right] = [flatten(first), flatten(second)];
  if (hasTooManyPairs(left.alternatives, right.alternatives)) {
    const bound = left.alternatives.some(isTop) ? right : left;
    return withPrecisionOf(approximate(unionOf(bound.alternatives.map(asOpenObject)), ONE_SIDE), left, right);
  }
  const members = left.alternatives.flatMap((one) =>
    right.alternatives.map((other) => {
      if (one.kind === 'unknown') return besideUnknown(other, left);
      if (other.kind === 'unknown') return besideUnknown(one, right);
      return intersectAlternatives(one, other, resolver);
    }),
  );
  const isEmpty = members.every((member) => member === NEVER);
  return withPrecisionOf(isEmpty ? CONTRADICTION : unionOf(members), left, right);
}

export function readIntersection(
  { types }: NodeOf<'TSIntersectionType'>,
  resolver: TypeResolver,
): ResolvedType {
  const members = types.map((member) => resolver.read(member));
  const intersectAll = (sides: ResolvedType[]): ResolvedType =>
    sides.reduce((first, second) => intersect(first, second, resolver));
  const others = members.filter((member) => {
    const only = onlyAlternative(flatten(member));
    return !only || !isBraces(only);
  });
  if (others.length === members.length || others.length === 0) return intersectAll(members);

  // The compiler drops `{}` beside a mapped type before instantiating it, so `& {}` does not rule out `null` there.
  if (types.some(({ type }) => type === 'TSMappedType')) return intersectAll(others);
  const mayNameMappedType = types.some(
    (node, index) =>
      'typeArguments' in node &&
      node.typeArguments &&
      (resolver.boundNamesIn(node).size > 0 || !flatten(members[index]).isPrecise),
  );
  const nullish = mayNameMappedType ? flatten(intersectAll(others)).alternatives.filter(isNullish) : [];
  const reason = 'Only a type checker can tell whether "& {}" rules out null here.';
  return unionOf([intersectAll(members), ...nullish.map((each) => approximate(each, reason))]);
}
