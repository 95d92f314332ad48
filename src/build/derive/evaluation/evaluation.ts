// Follows what a package's modules do as they load, to learn which function ends up under which name. Nothing of the
// package is run: this reads syntax, takes each branch that may run, and skips whatever it does not know.
import { getOrCompute, idOf } from '../../source/collections.js';
import type { Node } from '../../source/syntax.js';
import type { GivenName } from '../own-calls/own-code.js';
import { createGlobals } from './built-ins.js';
import { type Closure, mergeValues, NO_BRANCH, type Values } from './values.js';

/** Code that has been entered before is followed this deep. That is enough for the helpers that compilers write. */
const MAX_REPEATED_DEPTH = 6;
const MAX_DEPTH = 40;

/** What one call may spend on such code, which keeps the whole linear in the size of the source. */
const STEPS_PER_CALL = 10_000;
const STEPS_PER_CHARACTER = 5;

export class Evaluation {
  readonly globals = createGlobals();
  /** The uses of all closures of each function. */
  readonly uses = new Map<Node, Set<Node | string>>();
  /** The callees of the calls that were followed to a result. */
  readonly followed = new Set<Node>();
  /** The keys that functions were put under, where a call or a computed key did that. Each is here once. */
  readonly givenNames = new Map<string, GivenName>();
  branch = NO_BRANCH;
  step = 0;
  #lastBranch = 0;
  #lastStep = Infinity;
  #repeatedDepth = 0;
  #loopDepth = 0;
  readonly #entered = new Set<Node>();
  readonly #stack: Closure[] = [];

  get isExhausted(): boolean {
    return this.step > this.#lastStep;
  }

  /** For code that may or may not run. */
  inBranch<Result>(run: () => Result): Result {
    const outer = this.branch;
    this.#lastBranch++;
    this.branch = { number: this.#lastBranch, isRunning: true };
    try {
      return run();
    } finally {
      this.branch.isRunning = false;
      this.branch = outer;
    }
  }

  /** Runs `each` for things of which only one is meant. */
  forAlternatives<Item>(items: Item[], each: (item: Item) => Values | void): Values {
    if (items.length === 1) return each(items[0]) ?? [];
    return mergeValues(items.map((item) => this.inBranch(() => each(item) ?? [])));
  }

  /** Runs a loop. One that lies inside another has only what a call has to spend. */
  inLoop(loop: Node, run: () => void): void {
    const outerLastStep = this.#lastStep;
    if (this.#loopDepth > 0) this.#allow(loop.end - loop.start);
    this.#loopDepth++;
    try {
      this.inBranch(run);
    } finally {
      this.#loopDepth--;
      this.#lastStep = outerLastStep;
    }
  }

  #allow(characters: number): void {
    this.#lastStep = Math.min(this.#lastStep, this.step + STEPS_PER_CALL + STEPS_PER_CHARACTER * characters);
  }

  noteUse(closure: Closure, use: Node | string): void {
    closure.uses.add(use);
    getOrCompute(this.uses, closure.node, () => new Set()).add(use);
  }

  noteName({ node }: Closure, as: 'member' | 'setter', key: string): void {
    this.givenNames.set(`${idOf(node)} ${as} ${key}`, { node, as, key });
  }

  /** Runs the body of a function, unless that would go too far. */
  enter(closure: Closure, site: Node | undefined, run: () => Values): Values {
    const { node } = closure;
    const isRepeated = this.#entered.has(node);
    const isRecursive = this.#stack.indexOf(closure) !== this.#stack.lastIndexOf(closure);
    const isTooFar = isRepeated && (this.isExhausted || this.#repeatedDepth >= MAX_REPEATED_DEPTH);
    if (isTooFar || isRecursive || this.#stack.length >= MAX_DEPTH) return [];

    const [outerDepth, outerLastStep] = [this.#repeatedDepth, this.#lastStep];
    if (isRepeated) {
      this.#allow(node.end - node.start + (site ? site.end - site.start : 0));
      this.#repeatedDepth++;
    }
    this.#entered.add(node);
    this.#stack.push(closure);
    try {
      return run();
    } finally {
      this.#stack.pop();
      this.#repeatedDepth = outerDepth;
      this.#lastStep = outerLastStep;
    }
  }
}
