// Interfaces that are not the project's alone, and so are checked less than they are written.
import { methods } from '../../source/built-ins.js';
import { MAX_METHODS } from './classes.js';
import { flatten, mapAlternatives } from './flatten.js';
import { approximate, type ObjectType, type ResolvedType } from './type.js';

function withOptionalKeys(object: ObjectType): ObjectType {
  const properties = [...object.properties].map(
    ([key, property]) => [key, { ...property, isOptional: true }] as const,
  );
  return { ...object, properties: new Map(properties), isOpen: true };
}

/** A project's global interface may augment a class of Node or the browser, whose instances may lack those keys. */
export function asGlobalAugmentation(type: ResolvedType, name: string): ResolvedType {
  const optional = mapAlternatives(type, (object) =>
    object.kind === 'object' ? withOptionalKeys(object) : object,
  );
  return approximate(optional, `${name} is a global interface, so its keys may be absent.`);
}

/** React's `CSSProperties` alone would add hundreds of kilobytes. */
const MAX_THIRD_PARTY_KEYS = 40;

function withinLimit(object: ObjectType, name: string): ResolvedType {
  if (object.properties.size <= MAX_THIRD_PARTY_KEYS) return object;
  const unreadableType = { ...object, properties: new Map(), isOpen: true };
  return approximate(
    unreadableType,
    `${name} is another package's and has more than ${MAX_THIRD_PARTY_KEYS} keys, which are not read.`,
  );
}

/**
 * With methods, another package's interface describes objects which that package makes, as Express does its `Request`.
 * Those often lack a key that is declared, and the user can fix neither side.
 */
export function asThirdParty(type: ResolvedType, parents: ResolvedType[], name: string): ResolvedType {
  const inherited = parents
    .flatMap((parent) => flatten(parent).alternatives)
    .flatMap((parent) => (parent.kind === 'lookAlike' ? Object.entries(parent.members) : []));
  return mapAlternatives(type, (object) => {
    if (object.kind !== 'object') return object;
    const keys = [...object.properties]
      .filter(
        ([key, property]) =>
          property.type.kind === 'function' && !property.isOptional && !(key in Object.prototype),
      )
      .map(([key]) => key);
    if (keys.length + inherited.length === 0) return withinLimit(object, name);
    const members = Object.fromEntries(
      [...Object.entries(methods(...keys)), ...inherited].slice(0, MAX_METHODS),
    );
    const lookAlike: ResolvedType = {
      kind: 'lookAlike',
      name,
      members,
      structure: withOptionalKeys(object),
      mayLackSome: true,
    };
    return approximate(
      object.base ?? lookAlike,
      `${name} is an interface of another package, so its keys are not read.`,
    );
  });
}
