const MAX_DEPTH = 100;

/** Reads each key once. A read that leads back to its own key, or goes too deep, gets the fallback. */
export class RecursiveCache<Result> {
  readonly #known = new Map<string, Result>();
  #depth = 0;

  constructor(readonly fallback: () => Result) {}

  get(key: string, read: () => Result): Result {
    if (this.#known.has(key) || this.#depth > MAX_DEPTH) return this.#known.get(key) ?? this.fallback();
    this.#known.set(key, this.fallback());
    this.#depth++;
    this.#known.set(key, read());
    this.#depth--;
    return this.#known.get(key)!;
  }
}
