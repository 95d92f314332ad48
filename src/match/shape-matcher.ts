import { type Indexable, isArray, read, UNREADABLE } from '../value/inspect.js';
import { isObject, NO_KINDS } from '../value/kinds.js';
import {
  accepts,
  type Description,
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

/** Whether a value has any of the keys. */
function isRelated(properties: Property[], value: unknown): boolean {
  const object = value as Indexable;
  try {
    return (
      properties.length === 0 || properties.some(({ key }) => key in object || object[key] !== undefined)
    );
  } catch {
    return false;
  }
}

export const keyLabel = (key: string | symbol): string =>
  typeof key === 'symbol' ? `[${key.description ?? 'symbol'}]` : key;

function labelFor(properties: Property[]): string {
  const labels = properties.map(({ key, matcher }) => `${keyLabel(key)}: ${labelOf(matcher)}`);
  return `{ ${labels.join(', ')} }`;
}

/**
 * Accepts an object with these properties, and when it is exact, with no other own keys. It is a class because an
 * engine can inline a method into the shape around it, and not a closure.
 */
export class ShapeMatcher implements Matcher {
  readonly kinds = NO_KINDS;
  readonly arity = 'required';
  readonly #properties: Property[];
  /** Only an exact shape needs them. */
  readonly #knownKeys: Set<PropertyKey> | undefined;
  readonly #text: string | undefined;

  constructor(properties: Property[], isExact: boolean, text?: string) {
    this.#properties = properties;
    this.#knownKeys = isExact ? new Set(properties.map(({ key }) => key)) : undefined;
    this.#text = text;
  }

  test(value: unknown, walk?: Walk): boolean {
    if (!isObject(value) || findBadProperty(this.#properties, value, walk)) return false;
    if (this.#knownKeys && findExtraKey(this.#knownKeys, value) !== undefined) return false;
    // Without this, a callback or a list would pass for an object of options that are all optional.
    const isFunctionOrArray = typeof value === 'function' || isArray(value);
    return !isFunctionOrArray || isRelated(this.#properties, value);
  }

  describe(): Description {
    const properties = this.#properties;
    return {
      label: this.#text ?? labelFor(properties),
      tags: () => properties.filter(({ matcher }) => matcher.describe().isLiteral),
      isRelated: (value) => isRelated(properties, value),
      suspects: (value, walk) => (isObject(value) ? this.#suspects(value, walk) : []),
    };
  }

  #suspects(object: object, walk: Walk): Suspect[] {
    const properties = this.#properties;
    const property = findBadProperty(properties, object, walk);
    if (property) {
      const { key, matcher } = property;
      return [{ matcher, value: read(object, key), path: [key], passed: properties.indexOf(property) }];
    }
    const key = this.#knownKeys && findExtraKey(this.#knownKeys, object);
    if (typeof key !== 'string') return [];
    return [{ matcher: NOTHING, value: read(object, key), path: [key], passed: properties.length }];
  }
}
