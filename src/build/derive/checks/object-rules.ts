// Which properties of an object type a check reads, and which values other than plain objects the type accepts.
import { getOrCompute } from '../../source/collections.js';
import { isAssignable, primitiveHasKey } from '../types/assignable.js';
import { flatten } from '../types/flatten.js';
import { labelledAs } from '../types/labels.js';
import {
  type IndexSignature,
  isNullish,
  isPrimitiveNamed,
  isTop,
  type ObjectProperty,
  type ObjectType,
  type ResolvedType,
  STRING,
  unionOf,
} from '../types/type.js';
import type { UncheckedPart, ValueTest } from './check.js';

export const PRIMITIVES = ['string', 'number', 'boolean', 'bigint', 'symbol'];

export interface ReadableProperty {
  key: string;
  /** The index among all declared properties, including those that are not read. */
  position: number;
  property: ObjectProperty;
}

interface ObjectRules {
  readable: ReadableProperty[];
  /** What the value itself must be, where the type has no base. */
  outerTests: ValueTest[];
  takesPrimitives: boolean;
  /** Whether the type is known to have no members other than those that are read. */
  isClosed: boolean;
  uncheckedParts: UncheckedPart[];
}

/**
 * A key that starts with `_` or `~` may exist only for the compiler: a brand such as `__brand: 'Id'`, or a phantom,
 * which is declared to carry a type and is never set.
 */
const INTERNAL_KEY = /^[_~]/;

/** A type that carries no data: a literal, a symbol, `undefined` or `never`. */
const isMarker = (type: ResolvedType): boolean =>
  flatten(type).alternatives.every(
    (each) => each.kind === 'literal' || isNullish(each) || isPrimitiveNamed(each, 'symbol'),
  );

function whyNotRead(key: string, property: ObjectProperty, { base }: ObjectType): string | undefined {
  if (key === 'prototype' || key === '__proto__') return `Its key "${key}" is taken for an internal one.`;
  const isBrand =
    INTERNAL_KEY.test(key) ?
      property.isGeneric || isMarker(property.type)
      // As in `number[] & { sorted: true }`.
    : base && !property.isOptional && isMarker(property.type);
  return isBrand ? `Its key "${key}" is taken for a brand.` : undefined;
}

/** Whether an index signature restricts the values under symbol keys, which no check reads. */
const hasSymbolValues = ({ indexes }: ObjectType): boolean =>
  indexes.some(
    ({ key, value }) => isPrimitiveNamed(key, 'symbol') && !flatten(value).alternatives.some(isTop),
  );

/** TypeScript lets a primitive pass for an object type whose keys it has, as a string does for `{ length: number }`. */
function primitivesFitting(
  { indexes }: ObjectType,
  readable: ReadableProperty[],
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

/**
 * Whether arrays, functions, Maps and Sets are refused. The compiler accepts any object as a `Record<string, any>`, and
 * a value type that could not be read may be `any`.
 */
function takesOnlyRecords({ indexes }: ObjectType): boolean {
  return indexes.some(({ value }) => {
    const { alternatives, isPrecise } = flatten(value);
    return !alternatives.some((each) => each.kind === 'any' || (isTop(each) && !isPrecise));
  });
}

function outerTestsOf(object: ObjectType, primitives: string[], isClosed: boolean): ValueTest[] {
  if (primitives.length === PRIMITIVES.length) return [{ kind: 'notNullish' }];
  const tests = primitives.map((name): ValueTest => ({ kind: 'typeof', name }));
  if (!isClosed || !takesOnlyRecords(object)) return [{ kind: 'object' }, ...tests];
  const isListLike = object.indexes.every(({ key }) => isPrimitiveNamed(key, 'number'));
  return isListLike ? [{ kind: 'record' }, { kind: 'array' }, ...tests] : [{ kind: 'record' }];
}

/** A property as a valid value may have it, which is not always as it is declared. */
function atRunTime(key: string, property: ObjectProperty, takesStrings: boolean): ObjectProperty {
  // The key may be a phantom, which is never set, whatever its type.
  if (INTERNAL_KEY.test(key)) return { ...property, isOptional: true };
  // To the compiler a string has no key `0`, so it fits `{ 0?: T }`. At run time that key holds a character.
  const mayBeCharacter = takesStrings && property.isOptional && /^\d+$/.test(key);
  const { type } = property;
  return mayBeCharacter ? { ...property, type: labelledAs(type, () => unionOf([type, STRING])) } : property;
}

const knownRules = new WeakMap<ObjectType, ObjectRules>();

export function rulesOf(object: ObjectType): ObjectRules {
  return getOrCompute(knownRules, object, () => {
    const declared: ReadableProperty[] = [];
    const reasons: string[] = [];
    [...object.properties].forEach(([key, property], position) => {
      const reason = whyNotRead(key, property, object);
      if (reason) reasons.push(reason);
      else declared.push({ key, position, property });
    });
    const isClosed = !object.isOpen && reasons.length === 0;
    const internal = declared.find(({ key, property }) => INTERNAL_KEY.test(key) && !property.isOptional);
    if (internal) reasons.push(`Its key "${internal.key}" may be a phantom, so it may be absent.`);
    if (hasSymbolValues(object)) reasons.push('The values under its symbol keys are not read.');
    const primitives = primitivesFitting(object, declared, isClosed);
    const outerTests = outerTestsOf(object, primitives, isClosed);
    return {
      readable: declared.map((each) => ({
        ...each,
        property: atRunTime(each.key, each.property, primitives.includes('string')),
      })),
      outerTests,
      takesPrimitives: outerTests.some(({ kind }) => kind === 'typeof' || kind === 'notNullish'),
      isClosed,
      uncheckedParts: reasons.slice(0, 1).map((text) => ({ path: '', reason: { text } })),
    };
  });
}
