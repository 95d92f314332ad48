// What one check knows of the objects that it has met. It is handed down, never kept, so a check that a getter or a
// predicate starts is a new one.

/** A part of a type that may meet the same object many times. */
export interface Stop<Value = object> {
  inspect(value: Value, walk: Walk): boolean;
}

export interface Walk {
  /** A walk whose verdicts are all final. Inside a recursive type, some are only assumed. */
  readonly memory: Memory;
  /** The verdict of `inspect`, which is not asked again where that would matter. */
  recall(stop: Stop, value: object): boolean;
}

/** Something for each pair of a part of a type and a value. */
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

/** A verdict that took fewer steps is worked out again, which is faster than noting it and keeps the time linear. */
const STEPS_WORTH_NOTING = 100;

export class Memory implements Walk {
  /** About one for each item that was looked at. */
  steps = 0;
  /** The walk through each recursive type, by the definitions that it belongs to. */
  recursions: Map<object, Walk> | undefined = undefined;
  #verdicts: PairMap<boolean> | undefined;

  get memory(): Memory {
    return this;
  }

  recall<Value>(stop: Stop<Value>, value: Value): boolean {
    const known = this.#verdicts?.get(stop, value);
    if (known !== undefined) return known;

    const stepsBefore = this.steps;
    const verdict = stop.inspect(value, this);
    if (this.steps - stepsBefore >= STEPS_WORTH_NOTING) {
      this.#verdicts ??= new PairMap();
      this.#verdicts.set(stop, value, verdict);
    }
    return verdict;
  }
}
