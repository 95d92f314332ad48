import { guarded, type Indexable, isArray, read, UNREADABLE } from '../value/inspect.js';
import { isObject } from '../value/kinds.js';
import {
  accepts,
  createMatcher,
  type Description,
  type Matcher,
  NOTHING,
  type Property,
  type Suspect,
} from './matcher.js';

/** The first property that is refused or cannot be read. */
const findBadProperty = (properties: Property[], object: object): Property | undefined => {
  for (let index = 0; index < properties.length; index++) {
    const property = properties[index];
    let found: unknown;
    // Only the read is guarded: an error from the user's predicate must get through.
    try {
      found = (object as Indexable)[property.key];
    } catch {
      return property;
    }
    if (!accepts(property.matcher, found)) return property;
  }
  return undefined;
};

/** The first own key that is not known, or `UNREADABLE` when the keys cannot be listed. */
function findExtraKey(known: Set<PropertyKey>, object: object): string | typeof UNREADABLE | undefined {
  try {
    // Unlike Object.keys, this builds no array.
    for (const key in object) {
      if (!known.has(key) && Object.hasOwn(object, key)) return key;
    }
    return undefined;
  } catch {
    return UNREADABLE;
  }
}

export const keyLabel = (key: string | symbol): string =>
  typeof key === 'symbol' ? `[${key.description ?? 'symbol'}]` : key;

/** Accepts an object with these properties, and when it is exact, with no other own keys. */
export function shapeMatcher(properties: Property[], isExact: boolean): Matcher {
  const known = isExact ? new Set<PropertyKey>(properties.map(({ key }) => key)) : undefined;

  // Without this, a callback or a list would pass for an object of options that are all optional.
  const isRelated = guarded((value) => {
    const object = value as Indexable;
    return (
      properties.length === 0 || properties.some(({ key }) => key in object || object[key] !== undefined)
    );
  });

  function test(value: unknown): boolean {
    if (!isObject(value) || findBadProperty(properties, value)) return false;
    if (known && findExtraKey(known, value) !== undefined) return false;
    const isFunctionOrArray = typeof value === 'function' || isArray(value);
    return !isFunctionOrArray || isRelated(value);
  }

  function suspects(value: unknown): Suspect[] {
    if (!isObject(value)) return [];
    const property = findBadProperty(properties, value);
    if (property) {
      const { key, matcher } = property;
      return [{ matcher, value: read(value, key), path: [key], passed: properties.indexOf(property) }];
    }
    const key = known && findExtraKey(known, value);
    if (typeof key !== 'string') return [];
    return [{ matcher: NOTHING, value: read(value, key), path: [key], passed: properties.length }];
  }

  function describe(): Description {
    const described = properties.map((property) => ({ property, type: property.matcher.describe() }));
    const labels = described.map(({ property, type }) => `${keyLabel(property.key)}: ${type.label}`);
    const tags = described.filter(({ type }) => type.isLiteral).map(({ property }) => property);
    return { label: `{ ${labels.join(', ')} }`, tags, suspects };
  }

  return createMatcher({ test, describe });
}
