// Merges an interface's resolved parts. A global interface, or another package's, is checked more loosely.
import { methods } from '../../source/built-ins.js';
import { flatten, mapAlternatives, withPrecisionOf } from './flatten.js';
import { typeLabelOf } from './labels.js';
import { approximate, isTop, objectType, type ObjectType, type ResolvedType } from './type.js';

/** This many methods are enough to tell an instance from a wrong argument. */
export const MAX_METHODS = 5;

/** React's `CSSProperties` alone would add hundreds of kilobytes. */
const MAX_THIRD_PARTY_KEYS = 40;

/** Merges an interface's parents and its own parts. An own property overrides an inherited one. */
export function inherit(
  parents: ResolvedType[],
  own: ResolvedType[],
  name: string,
  isOpen: boolean,
): ResolvedType {
  const flats = [...parents, ...own].map(flatten);
  const merged = objectType(name, { isOpen });
  const reasons: string[] = [];
  for (const part of flats.flatMap(({ alternatives }) => alternatives)) {
    const {
      properties,
      indexes,
      base,
      isOpen: isPartOpen,
    } = part.kind === 'object' ? part : objectType('', { base: part });
    for (const [key, property] of properties) merged.properties.set(key, property);
    merged.indexes.push(...indexes.map((index) => ({ ...index, hidesNumbers: false })));
    merged.isOpen ||= isPartOpen;
    if (!base) continue;
    if (base.kind === 'function') merged.base = merged.base ? { kind: 'function' } : base;
    else if (base.kind === 'array' || base.kind === 'tuple') merged.base = base;
    else {
      // A plain object may implement an interface that extends a class, so no instance is required.
      merged.isOpen = true;
      if (!isTop(base)) reasons.push(`What it inherits from ${typeLabelOf(base)} is not checked.`);
    }
  }
  const isOnlyBase =
    merged.base && merged.properties.size === 0 && merged.indexes.length === 0 && !merged.isOpen;
  const type = isOnlyBase ? merged.base! : merged;
  // A mapped type treats an interface that extends a list as an object, so it is not precisely that list.
  const isApproximate = reasons.length > 0 || type.kind === 'array' || type.kind === 'tuple';
  return withPrecisionOf(isApproximate ? approximate(type, ...reasons) : type, ...flats);
}

function withOptionalKeys(object: ObjectType): ObjectType {
  const properties = new Map(object.properties);
  for (const [key, property] of properties) properties.set(key, { ...property, isOptional: true });
  return { ...object, properties, isOpen: true };
}

/** A project's global interface may augment a class of Node or the browser, whose instances may lack those keys. */
export function asGlobalAugmentation(type: ResolvedType, name: string): ResolvedType {
  const optional = mapAlternatives(type, (object) =>
    object.kind === 'object' ? withOptionalKeys(object) : object,
  );
  return approximate(optional, `${name} is a global interface, so its keys may be absent.`);
}

function withinLimit(object: ObjectType, name: string): ResolvedType {
  if (object.properties.size <= MAX_THIRD_PARTY_KEYS) return object;
  return approximate(
    { ...object, properties: new Map(), isOpen: true },
    `${name} is another package's and has more than ${MAX_THIRD_PARTY_KEYS} keys, which are not read.`,
  );
}

/**
 * If another package's interface has methods, it describes objects which that package makes, such as Express's
 * `Request`. Those often lack a declared key, and the user can fix neither side. So a value needs just one method.
 */
export function asThirdParty(type: ResolvedType, parents: ResolvedType[], name: string): ResolvedType {
  const inherited = parents
    .flatMap((parent) => flatten(parent).alternatives)
    .flatMap((parent) => (parent.kind === 'lookAlike' ? Object.entries(parent.members) : []));
  return mapAlternatives(type, (object) => {
    if (object.kind !== 'object') return object;
    const keys = [...object.properties]
      .filter(
        ([key, { type, isOptional }]) =>
          type.kind === 'function' && !isOptional && !(key in Object.prototype),
      )
      .map(([key]) => key);
    if (keys.length + inherited.length === 0) return withinLimit(object, name);
    const members = Object.fromEntries(
      [...Object.entries(methods(...keys)), ...inherited].slice(0, MAX_METHODS),
    );
    const structure = withOptionalKeys(object);
    return approximate(
      object.base ?? { kind: 'lookAlike', name, members, structure, mayLackSome: true },
      `${name} is an interface of another package, so its keys are not read.`,
    );
  });
}
