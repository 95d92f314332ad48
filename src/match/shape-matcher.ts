import { isObject, NO_KINDS } from '../value/kinds.js';
import { type Indexable, isArray, read, UNREADABLE } from '../value/safe-reads.js';
import { type Description, EMPTY_DESCRIPTION, type PropertyMatcher } from './description.js';
import { collectFailures, type FailureCollector, NO_VALUE_MATCHER } from './failure.js';
import { type Label, labelText } from './labels.js';
import { accepts, type Matcher } from './matcher.js';
import type { Walk } from './walk.js';

const searchProperties = (
  properties: PropertyMatcher[],
  object: object,
  walk?: Walk,
  collect?: FailureCollector,
): boolean => {
  for (let index = 0; index < properties.length; index++) {
    const { key, matcher } = properties[index];
    let found: unknown;
    // Only the read is guarded: an error from the user's predicate must get through.
    try {
      found = (object as Indexable)[key];
    } catch {
      if (collect?.(matcher, UNREADABLE, [key], index)) continue;
      return false;
    }
    if (!accepts(matcher, found, walk) && !collect?.(matcher, found, [key], index)) return false;
  }
  return true;
};

/** Whether a value has any of the keys. */
function hasAnyKey(properties: PropertyMatcher[], value: unknown): boolean {
  const object = value as Indexable;
  try {
    return (
      properties.length === 0 || properties.some(({ key }) => key in object || object[key] !== undefined)
    );
  } catch {
    return false;
  }
}

/**
 * Accepts an object with these properties. It is a class because an engine can inline a nested shape's method into the
 * outer shape's test, which it cannot do with a closure.
 */
export class ShapeMatcher implements Matcher {
  readonly kinds = NO_KINDS;
  readonly arity = 'required';
  readonly fallback = undefined;
  readonly #properties: PropertyMatcher[];
  readonly #label: Label;

  constructor(properties: PropertyMatcher[], label: Label) {
    this.#properties = properties;
    this.#label = label;
  }

  test(value: unknown, walk?: Walk): boolean {
    if (!isObject(value) || !searchProperties(this.#properties, value, walk)) return false;
    // Without this, a callback or a list would pass for an object of options that are all optional.
    const isFunctionOrArray = typeof value === 'function' || isArray(value);
    return !isFunctionOrArray || hasAnyKey(this.#properties, value);
  }

  describe(): Description {
    const properties = this.#properties;
    return {
      ...EMPTY_DESCRIPTION,
      label: labelText(this.#label),
      tags: () => properties.filter(({ matcher }) => matcher.describe().isLiteral),
      hasAnyKey: (value) => hasAnyKey(properties, value),
      failures: (value, walk, limit) =>
        collectFailures((collect) => isObject(value) && this.search(value, walk, collect), limit),
    };
  }

  protected search(object: object, walk: Walk, collect: FailureCollector): boolean {
    return searchProperties(this.#properties, object, walk, collect);
  }
}

/** Whether an object has only known keys. One whose keys cannot be listed fails. */
function searchKeys(known: Set<PropertyKey>, object: object, collect?: FailureCollector): boolean {
  try {
    // Unlike Object.keys, this builds no array.
    for (const key in object) {
      const isExtra = !known.has(key) && Object.hasOwn(object, key);
      if (isExtra && !collect?.(NO_VALUE_MATCHER, read(object, key), [key], known.size)) return false;
    }
    return true;
  } catch {
    return false;
  }
}

/** Accepts an object with these properties, and with no other own keys. */
export class ExactShapeMatcher extends ShapeMatcher {
  readonly #knownKeys: Set<PropertyKey>;

  constructor(properties: PropertyMatcher[], label: Label) {
    super(properties, label);
    this.#knownKeys = new Set(properties.map(({ key }) => key));
  }

  override test(value: unknown, walk?: Walk): boolean {
    return super.test(value, walk) && searchKeys(this.#knownKeys, value as object);
  }

  protected override search(object: object, walk: Walk, collect: FailureCollector): boolean {
    return super.search(object, walk, collect) && searchKeys(this.#knownKeys, object, collect);
  }
}
