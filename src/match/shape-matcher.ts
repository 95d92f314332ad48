import { isObject, NO_KINDS } from '../value/kinds.js';
import { type Indexable, isArray, read } from '../value/safe-reads.js';
import { type Description, EMPTY_DESCRIPTION, type PropertyMatcher } from './description.js';
import { type Failure, failureAt, type FailureCollector } from './failure.js';
import { type Label, labelText } from './labels.js';
import { accepts, type Matcher } from './matcher.js';
import type { Walk } from './walk.js';

const ALL_ACCEPTED = -1;

/** The index of the first property from `start` on that is refused or cannot be read. */
const findBadProperty = (
  properties: PropertyMatcher[],
  object: object,
  start: number,
  walk?: Walk,
): number => {
  for (let index = start; index < properties.length; index++) {
    const property = properties[index];
    let found: unknown;
    // Only the read is guarded: an error from the user's predicate must get through.
    try {
      found = (object as Indexable)[property.key];
    } catch {
      return index;
    }
    if (!accepts(property.matcher, found, walk)) return index;
  }
  return ALL_ACCEPTED;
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
 * Accepts an object with these properties. It is a class because an engine can inline a method into the shape
 * around it, and not a closure.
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
    if (!isObject(value) || findBadProperty(this.#properties, value, 0, walk) !== ALL_ACCEPTED) return false;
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
      failures: (value, walk, collect) => (isObject(value) ? this.failures(value, walk, collect) : []),
    };
  }

  protected failures(object: object, walk: Walk, collect?: FailureCollector): Failure[] {
    let index = findBadProperty(this.#properties, object, 0, walk);
    while (index !== ALL_ACCEPTED) {
      const { key, matcher } = this.#properties[index];
      const failure = failureAt(matcher, read(object, key), [key], index);
      if (!collect?.(failure)) return [failure];
      index = findBadProperty(this.#properties, object, index + 1, walk);
    }
    return [];
  }
}
