import { isObject, NO_KINDS } from '../value/kinds.js';
import type { Description, Matcher, Suspect } from './matcher.js';
import type { Stop, Walk } from './walk.js';

/** Why a container is refused. It is empty for a value that is no such container. */
export type Refusal = Suspect[];

/** Looks through a container for what its type refuses. It adds its steps to the walk, if there is one. */
export type Search<Contents> = (contents: Contents, value: object, walk?: Walk) => Refusal | undefined;

/** A type that takes time with the size of a value. Where many places hold one container, it is searched once. */
export class ContainerMatcher<Contents> implements Matcher, Stop {
  readonly kinds = NO_KINDS;
  readonly arity = 'required';
  readonly #search: Search<Contents>;
  readonly #contents: Contents;
  readonly #label: string | ((contents: Contents) => string);

  constructor(
    search: Search<Contents>,
    contents: Contents,
    label: string | ((contents: Contents) => string),
  ) {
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
      label: typeof this.#label === 'string' ? this.#label : this.#label(this.#contents),
      suspects: (value, walk) => (isObject(value) ? (this.#search(this.#contents, value, walk) ?? []) : []),
    };
  }
}
