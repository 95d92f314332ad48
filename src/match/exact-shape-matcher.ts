import { read, UNREADABLE } from '../value/safe-reads.js';
import type { PropertyMatcher } from './description.js';
import { type Failure, failureAt, type FailureCollector, NO_VALUE_MATCHER } from './failure.js';
import type { Label } from './labels.js';
import { ShapeMatcher } from './shape-matcher.js';
import type { Walk } from './walk.js';

/** The first own key that is not known and not skipped, or `UNREADABLE` when the keys cannot be listed. */
function findExtraKey(
  known: Set<PropertyKey>,
  object: object,
  skip?: (key: string) => boolean,
): string | typeof UNREADABLE | undefined {
  try {
    // Unlike Object.keys, this builds no array.
    for (const key in object) {
      if (!known.has(key) && Object.hasOwn(object, key) && !skip?.(key)) return key;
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

  protected override failures(object: object, walk: Walk, collect?: FailureCollector): Failure[] {
    const failures = super.failures(object, walk, collect);
    if (failures.length > 0) return failures;
    const failureOf = (key: string): Failure =>
      failureAt(NO_VALUE_MATCHER, read(object, key), [key], this.#knownKeys.size);
    const key = findExtraKey(this.#knownKeys, object, collect && ((extra) => collect(failureOf(extra))));
    return typeof key === 'string' ? [failureOf(key)] : [];
  }
}
