// Which parts of an object type are read, and what else than an object it takes.
import { getOrCompute } from '../../source/collections.js';
import { isAssignable, primitiveHasKey } from '../types/assignable.js';
import { flatten } from '../types/flatten.js';
import {
  type IndexSignature,
  isPrimitiveNamed,
  isTop,
  type ObjectProperty,
  type ObjectType,
  STRING,
} from '../types/type.js';
import type { UncheckedPart, ValueTest } from './check.js';

export const PRIMITIVES = ['string', 'number', 'boolean', 'bigint', 'symbol'];

export interface ObjectRules {
  /** `position` counts the others too. */
  readable: { key: string; position: number; property: ObjectProperty }[];
  /** What the value itself must be, where the type has no base. */
  guard: ValueTest[];
  /** Whether it is known to have no other members than those that are read. */
  isClosed: boolean;
  uncheckedParts: UncheckedPart[];
}

/** Such a key is often a brand that only the compiler sees, or a lazy getter that must not run early. */
const INTERNAL_KEY = /^[_~]|^prototype$/;

/** As in `number[] & { sorted: true }`. */
function isBrand({ type, isOptional }: ObjectProperty): boolean {
  return (
    !isOptional &&
    flatten(type).alternatives.every((each) => each.kind === 'literal' || isPrimitiveNamed(each, 'symbol'))
  );
}

function whyNotRead(key: string, property: ObjectProperty, { base }: ObjectType): string | undefined {
  if (INTERNAL_KEY.test(key)) return `Its key "${key}" is taken for an internal one.`;
  return base && isBrand(property) ? `Its key "${key}" is taken for a brand.` : undefined;
}

/** TypeScript lets a primitive stand for an object type whose keys it has, as a string does for `{ length: number }`. */
function primitivesFitting(
  { indexes }: ObjectType,
  readable: ObjectRules['readable'],
  isClosed: boolean,
): string[] {
  const takesCharacters = ({ key, value }: IndexSignature): boolean =>
    isPrimitiveNamed(key, 'number') && isAssignable(STRING, value, true) !== false;
  const isListLike = indexes.every(takesCharacters);
  const candidates = indexes.length === 0 ? PRIMITIVES : ['string'].filter(() => isListLike);
  return candidates.filter((name) => {
    const has = ({ key }: { key: string }): boolean => primitiveHasKey(name, key);
    const hasAnyKey = !isClosed || indexes.length > 0 || readable.length === 0 || readable.some(has);
    return hasAnyKey && readable.every((each) => each.property.isOptional || has(each));
  });
}

/** With `any` for its values, any object is a record. What could not be read may be `any`. */
function takesOnlyRecords({ indexes }: ObjectType): boolean {
  return indexes.some(({ value }) => {
    const { alternatives, isPrecise } = flatten(value);
    return !alternatives.some((each) => each.kind === 'any' || (isTop(each) && !isPrecise));
  });
}

function guardOf(object: ObjectType, readable: ObjectRules['readable'], isClosed: boolean): ValueTest[] {
  const primitives = primitivesFitting(object, readable, isClosed);
  if (primitives.length === PRIMITIVES.length) return [{ kind: 'notNullish' }];
  const tests = primitives.map((name): ValueTest => ({ kind: 'typeof', name }));
  if (!isClosed || !takesOnlyRecords(object)) return [{ kind: 'object' }, ...tests];
  const isListLike = object.indexes.every(({ key }) => isPrimitiveNamed(key, 'number'));
  return isListLike ? [{ kind: 'record' }, { kind: 'array' }, ...tests] : [{ kind: 'record' }];
}

const knownRules = new WeakMap<ObjectType, ObjectRules>();

export function rulesOf(object: ObjectType): ObjectRules {
  return getOrCompute(knownRules, object, () => {
    const readable: ObjectRules['readable'] = [];
    const uncheckedParts: UncheckedPart[] = [];
    [...object.properties].forEach(([key, property], position) => {
      const text = whyNotRead(key, property, object);
      if (text) uncheckedParts.push({ path: '', reason: { text } });
      else readable.push({ key, position, property });
    });
    const isClosed = !object.isOpen && uncheckedParts.length === 0;
    return {
      readable,
      guard: guardOf(object, readable, isClosed),
      isClosed,
      uncheckedParts: uncheckedParts.slice(0, 1),
    };
  });
}
