import { read, UNREADABLE } from '../value/safe-reads.js';
import type { PropertyMatcher } from './description.js';
import { type Failure, failureAt, NO_VALUE_MATCHER } from './failure.js';
import type { Label } from './labels.js';
import { ShapeMatcher } from './shape-matcher.js';
import type { Walk } from './walk.js';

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

/** Accepts an object with these properties, and with no other own keys. */
export class ExactShapeMatcher extends ShapeMatcher {
  readonly #knownKeys: Set<PropertyKey>;

  constructor(properties: PropertyMatcher[], label: Label) {
    super(properties, label);
    this.#knownKeys = new Set(properties.map(({ key }) => key));
  }

  override test(value: unknown, walk?: Walk): boolean {
    return super.test(value, walk) && findExtraKey(this.#knownKeys, value as object) === undefined;
  }

  protected override failures(object: object, walk: Walk): Failure[] {
    const failures = super.failures(object, walk);
    const key = failures.length === 0 && findExtraKey(this.#knownKeys, object);
    if (typeof key !== 'string') return failures;
    return [failureAt(NO_VALUE_MATCHER, read(object, key), [key], this.#knownKeys.size)];
  }
}
