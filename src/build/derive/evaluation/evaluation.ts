// The state of one evaluation: its current branch, its remaining budget, and how each function was seen to be used.
import { getOrCompute } from '../../source/collections.js';
import type { Node } from '../../source/syntax.js';
import { mergeValues, NO_BRANCH } from './cell.js';

/** How deep calls of functions that have already run may nest. This is enough for the helpers that compilers write. */
const MAX_REPEATED_DEPTH = 6;
const MAX_DEPTH = 40;

/** The budget of a call to a function that has already run. It keeps the total time linear in the source's size. */
const STEPS_PER_CALL = 10_000;
const STEPS_PER_CHARACTER = 5;

/** What was done with all the closures of one function. */
interface Usage {
  /** The `uses` of each closure. */
  uses: Set<Node | string>;
  computedKeys: Set<string>;
  setterKeys: Set<string>;
}

export class Evaluation {
  readonly usages = new Map<Node, Usage>();
  /** The callees of the calls that were followed to a result. */
  readonly followed = new Set<Node>();
  branch = NO_BRANCH;
  step = 0;
  #lastBranch = 0;
  #lastStep = Infinity;
  #repeatedDepth = 0;
  #loopDepth = 0;
  readonly #entered = new Set<Node>();
  readonly #stack: object[] = [];

  get isExhausted(): boolean {
    return this.step > this.#lastStep;
  }

  usageOf(fn: Node): Usage {
    return getOrCompute(this.usages, fn, () => ({
      uses: new Set(),
      computedKeys: new Set(),
      setterKeys: new Set(),
    }));
  }

  /** For code that may or may not run. */
  inBranch<Result>(run: () => Result): Result {
    const outer = this.branch;
    this.#lastBranch++;
    this.branch = { number: this.#lastBranch, isRunning: true };
    const result = run();
    this.branch.isRunning = false;
    this.branch = outer;
    return result;
  }

  /** Runs `each` for every item in a branch of its own, since only one of the items occurs at run time. */
  forAlternatives<Item, Value>(items: Item[], each: (item: Item) => Value[] | void): Value[] {
    if (items.length === 1) return each(items[0]) ?? [];
    return mergeValues(items.map((item) => this.inBranch(() => each(item) ?? [])));
  }

  /** Runs a loop. A nested loop gets the same step budget as a repeated call. */
  inLoop(body: Node, run: () => void): void {
    const outerLastStep = this.#lastStep;
    if (this.#loopDepth > 0) this.#allow(body.end - body.start);
    this.#loopDepth++;
    this.inBranch(run);
    this.#loopDepth--;
    this.#lastStep = outerLastStep;
  }

  /** Runs the body of a closure, unless that would exceed a limit on depth, recursion or steps. */
  enter<Value>(closure: { node: Node }, site: Node | undefined, run: () => Value[]): Value[] {
    const { node } = closure;
    const isRepeated = this.#entered.has(node);
    const hasRecursed = this.#stack.indexOf(closure) !== this.#stack.lastIndexOf(closure);
    const isTooFar = isRepeated && (this.isExhausted || this.#repeatedDepth >= MAX_REPEATED_DEPTH);
    if (isTooFar || hasRecursed || this.#stack.length >= MAX_DEPTH) return [];

    const [outerDepth, outerLastStep] = [this.#repeatedDepth, this.#lastStep];
    if (isRepeated) {
      this.#allow(node.end - node.start + (site ? site.end - site.start : 0));
      this.#repeatedDepth++;
    }
    this.#entered.add(node);
    this.#stack.push(closure);
    const results = run();
    this.#stack.pop();
    this.#repeatedDepth = outerDepth;
    this.#lastStep = outerLastStep;
    return results;
  }

  #allow(characters: number): void {
    this.#lastStep = Math.min(this.#lastStep, this.step + STEPS_PER_CALL + STEPS_PER_CHARACTER * characters);
  }
}
