import { isObject, type Kinds, NO_KINDS } from '../value/kinds.js';
import { type Description, EMPTY_DESCRIPTION } from './description.js';
import { collectFailures, type FailureCollector } from './failure.js';
import { type Label, labelText } from './labels.js';
import type { Matcher } from './matcher.js';
import type { TypePart, Walk } from './walk.js';

/**
 * Tells whether a container passes, and hands each failure inside it to `collect`, if that is given. A value that is
 * not this kind of container fails with nothing collected. The search adds its steps to `walk`, for memoization.
 */
export type ContainerSearch<Contents> = (
  contents: Contents,
  value: object,
  walk?: Walk,
  collect?: FailureCollector,
) => boolean;

/** An array, tuple, record, Map or Set type. A large container that is referenced many times is searched only once. */
export class ContainerMatcher<Contents> implements Matcher, TypePart {
  readonly kinds: Kinds;
  readonly arity = 'required';
  readonly fallback = undefined;
  readonly #search: ContainerSearch<Contents>;
  readonly #contents: Contents;
  readonly #label: Label;

  constructor(search: ContainerSearch<Contents>, contents: Contents, label: Label, kinds = NO_KINDS) {
    this.kinds = kinds;
    this.#search = search;
    this.#contents = contents;
    this.#label = label;
  }

  test(value: unknown, walk?: Walk): boolean {
    if (!isObject(value)) return false;
    return walk ? walk.test(this, value) : this.inspect(value);
  }

  inspect(value: object, walk?: Walk): boolean {
    return this.#search(this.#contents, value, walk);
  }

  describe(): Description {
    return {
      ...EMPTY_DESCRIPTION,
      label: labelText(this.#label),
      failures: (value, walk, limit) =>
        collectFailures(
          (collect) => isObject(value) && this.#search(this.#contents, value, walk, collect),
          limit,
        ),
    };
  }
}
