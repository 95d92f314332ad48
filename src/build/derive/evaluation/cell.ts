// What a variable or a property may hold, given that it is seldom known which branches run.

/** Only generic code collects more values than this, and it says nothing useful about any of them. */
const MAX_VALUES = 16;

export function mergeValues<Item>(lists: Item[][]): Item[] {
  let merged: Item[] = [];
  for (const list of lists) {
    if (merged.length === 0) merged = list;
    else if (list.length > 0 && list !== merged) {
      merged = [...merged.filter((item) => !list.includes(item)), ...list].slice(-MAX_VALUES);
    }
  }
  return merged;
}

/** A stretch of code that may or may not run. Branches are numbered as they are entered. */
export interface CodeBranch {
  number: number;
  isRunning: boolean;
}

/** The branch of unconditional writes, such as those of built-ins and hoisted functions. */
export const NO_BRANCH: CodeBranch = { number: 0, isRunning: true };

/**
 * The possible values of one variable or property. While a branch runs, the cell holds only what that branch wrote.
 * After the branch, it may also hold what it held before.
 */
export class Cell<Item> {
  readonly #writes: { branch: CodeBranch; items: Item[] }[] = [];

  get items(): Item[] {
    if (this.#writes.length === 1) return this.#writes[0].items;
    let first = this.#writes.length - 1;
    while (first > 0 && !this.#writes[first].branch.isRunning) first--;
    return mergeValues(this.#writes.slice(first).map(({ items }) => items));
  }

  write(items: Item[], branch: CodeBranch): void {
    const writes = this.#writes;
    // This replaces the writes of its own branch and of those inside it, which have higher numbers.
    while ((writes.at(-1)?.branch.number ?? -1) >= branch.number) writes.pop();
    if (writes.length > MAX_VALUES) writes.shift();
    writes.push({ branch, items });
  }
}
