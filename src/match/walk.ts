// A walk is what one check remembers about the objects that it has met, so that shared or cyclic data is not searched
// again and again. It is made only when a matcher needs one, passed down as an argument, and dropped when the check
// ends. A check that starts inside a getter or a predicate therefore has its own.

/** A part of a type that may meet the same object many times, so that its verdicts are worth memoizing. */
export interface TypePart<Value = object> {
  inspect(value: Value, walk: Walk): boolean;
}

export interface Walk {
  /** The check's cache of final verdicts. A `RecursiveWalk` keeps its own, since some of those are only assumed. */
  readonly memo: Memo;
  /** The verdict of `inspect`. A costly one is computed only once for each value. */
  test(part: TypePart, value: object): boolean;
}

/** A map with two keys: a part of a type, and a value. */
export class PairMap<Item> {
  readonly #byPart = new Map<object, Map<unknown, Item>>();

  get(part: object, value: unknown): Item | undefined {
    return this.#byPart.get(part)?.get(value);
  }

  set(part: object, value: unknown, item: Item): void {
    const byValue = this.#byPart.get(part) ?? new Map<unknown, Item>();
    this.#byPart.set(part, byValue.set(value, item));
  }
}

/** A verdict that took fewer steps is not cached. Recomputing it is faster, and still keeps the time linear. */
const MIN_STEPS_TO_MEMOIZE = 100;

export class Memo implements Walk {
  /** About one for each item that was looked at. */
  steps = 0;
  /** The walk through each recursive type, by the definitions that it belongs to. */
  recursions: Map<object, Walk> | undefined = undefined;
  #verdicts: PairMap<boolean> | undefined;

  get memo(): Memo {
    return this;
  }

  test<Value>(part: TypePart<Value>, value: Value): boolean {
    const known = this.#verdicts?.get(part, value);
    if (known !== undefined) return known;

    const stepsBefore = this.steps;
    const verdict = part.inspect(value, this);
    if (this.steps - stepsBefore >= MIN_STEPS_TO_MEMOIZE) {
      this.#verdicts ??= new PairMap();
      this.#verdicts.set(part, value, verdict);
    }
    return verdict;
  }
}
