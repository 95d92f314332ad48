// A trial call evaluates a public function with unknown arguments, after its package has loaded, to find the objects
// that it returns. public/result-matcher.ts then decides which object may have which declared type.
import { getOrCompute, idOf } from '../../source/collections.js';
import type { Node } from '../../source/syntax.js';
import type { Module } from '../declarations/module.js';
import { closureOf, runFunction } from './calls.js';
import type { Evaluation } from './evaluation.js';
import { type Closure, objectsIn, type ObjectValue, readKey, type Values } from './values.js';

/** Limits the trial calls of one function, which may be a method of many objects and return a new one each time. */
const MAX_CALLS_OF_CODE = 16;

/** All trial calls share one step budget, which keeps the time linear even if each runs the same large function. */
const FIRST_STEPS = 100_000;
const STEPS_PER_CHARACTER = 2;

export class TrialCalls {
  readonly #results = new Map<Node, Map<string, ObjectValue[]>>();
  #stepsLeft = FIRST_STEPS;

  constructor(readonly evaluation: Evaluation) {}

  allowFor({ code }: Module): void {
    this.#stepsLeft += STEPS_PER_CHARACTER * code.length;
  }

  /** `receiver` is the value of `this`. */
  resultsOf({ node, frame }: Closure, receiver: ObjectValue[]): ObjectValue[] {
    const known = getOrCompute(this.#results, node, () => new Map<string, ObjectValue[]>());
    const key = `${idOf(frame)} ${receiver.map(idOf)}`;
    if (!known.has(key) && known.size < MAX_CALLS_OF_CODE) {
      const results = this.#spend(() => runFunction(closureOf(node, frame), { receiver, args: [] }));
      known.set(key, results);
    }
    return known.get(key) ?? [];
  }

  /** Reads a member of returned objects. A getter spends from the same budget as a trial call. */
  membersOf(results: ObjectValue[], key: string): ObjectValue[] {
    const hasGetter = results
      .flatMap(({ chain }) => chain)
      .some(({ properties }) => properties.get(key)?.items.some((item) => typeof item === 'function'));
    return hasGetter ? this.#spend(() => readKey(results, key)) : objectsIn(readKey(results, key));
  }

  #spend(run: () => Values): ObjectValue[] {
    const { evaluation } = this;
    const firstStep = evaluation.step;
    const values = this.#stepsLeft > 0 ? evaluation.inBranch(run) : [];
    this.#stepsLeft -= evaluation.step - firstStep;
    return objectsIn(values);
  }
}
