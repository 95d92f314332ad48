import { isObject, type Kinds, NO_KINDS } from '../value/kinds.js';
import { BLANK, type Description } from './description.js';
import { type Label, labelText } from './labels.js';
import type { Matcher } from './matcher.js';
import type { Suspect } from './suspect.js';
import type { Stop, Walk } from './walk.js';

/** Why a container is refused. It is empty for a value that is no such container. */
export type Refusal = Suspect[];

/** Looks through a container for what its type refuses. It adds its steps to the walk, if there is one. */
export type Search<Contents> = (contents: Contents, value: object, walk?: Walk) => Refusal | undefined;

/** A type that takes time with the size of a value. Where many places hold one container, it is searched once. */
export class ContainerMatcher<Contents> implements Matcher, Stop {
  readonly kinds: Kinds;
  readonly arity = 'required';
  readonly fallback = undefined;
  readonly #search: Search<Contents>;
  readonly #contents: Contents;
  readonly #label: Label;

  constructor(search: Search<Contents>, contents: Contents, label: Label, kinds = NO_KINDS) {
    this.kinds = kinds;
    this.#search = search;
    this.#contents = contents;
    this.#label = label;
  }

  test(value: unknown, walk?: Walk): boolean {
    if (!isObject(value)) return false;
    return walk ? walk.recall(this, value) : this.inspect(value);
  }

  inspect(value: object, walk?: Walk): boolean {
    return this.#search(this.#contents, value, walk) === undefined;
  }

  describe(): Description {
    return {
      ...BLANK,
      label: labelText(this.#label),
      suspects: (value, walk) => (isObject(value) ? (this.#search(this.#contents, value, walk) ?? []) : []),
    };
  }
}
