import { guarded, type Indexable, isArray, read, UNREADABLE } from '../value/inspect.js';
import { isObject } from '../value/kinds.js';
import {
  accepts,
  createMatcher,
  labelOf,
  type Matcher,
  NOTHING,
  type Property,
  type Suspect,
} from './matcher.js';
import type { Walk } from './walk.js';

/** The first property that is refused or cannot be read. */
const findBadProperty = (properties: Property[], object: object, walk?: Walk): Property | undefined => {
  for (let index = 0; index < properties.length; index++) {
    const property = properties[index];
    let found: unknown;
    // Only the read is guarded: an error from the user's predicate must get through.
    try {
      found = (object as Indexable)[property.key];
    } catch {
      return property;
    }
    if (!accepts(property.matcher, found, walk)) return property;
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

function labelFor(properties: Property[]): string {
  const labels = properties.map(({ key, matcher }) => `${keyLabel(key)}: ${labelOf(matcher)}`);
  return `{ ${labels.join(', ')} }`;
}

/** Accepts an object with these properties, and when it is exact, with no other own keys. */
export function shapeMatcher(properties: Property[], isExact: boolean, text?: string): Matcher {
  const known = isExact ? new Set<PropertyKey>(properties.map(({ key }) => key)) : undefined;

  // Without this, a callback or a list would pass for an object of options that are all optional.
  const isRelated = guarded((value) => {
    const object = value as Indexable;
    return (
      properties.length === 0 || properties.some(({ key }) => key in object || object[key] !== undefined)
    );
  });

  function test(value: unknown, walk?: Walk): boolean {
    if (!isObject(value) || findBadProperty(properties, value, walk)) return false;
    if (known && findExtraKey(known, value) !== undefined) return false;
    const isFunctionOrArray = typeof value === 'function' || isArray(value);
    return !isFunctionOrArray || isRelated(value);
  }

  function suspects(value: unknown, walk: Walk): Suspect[] {
    if (!isObject(value)) return [];
    const property = findBadProperty(properties, value, walk);
    if (property) {
      const { key, matcher } = property;
      return [{ matcher, value: read(value, key), path: [key], passed: properties.indexOf(property) }];
    }
    const key = known && findExtraKey(known, value);
    if (typeof key !== 'string') return [];
    return [{ matcher: NOTHING, value: read(value, key), path: [key], passed: properties.length }];
  }

  const tags = (): Property[] => properties.filter(({ matcher }) => matcher.describe().isLiteral);

  return createMatcher({
    test,
    describe: () => ({ label: text ?? labelFor(properties), tags, isRelated, suspects }),
  });
}
