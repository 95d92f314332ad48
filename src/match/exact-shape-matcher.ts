import { read } from '../value/safe-reads.js';
import type { PropertyMatcher } from './description.js';
import { type FailureCollector, NO_VALUE_MATCHER } from './failure.js';
import type { Label } from './labels.js';
import { ShapeMatcher } from './shape-matcher.js';
import type { Walk } from './walk.js';

/** False too when the keys cannot be listed. */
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
