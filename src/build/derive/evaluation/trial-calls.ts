// What a function returns once its package has loaded, for arguments that are not known.
import { getOrCompute, idOf } from '../../source/collections.js';
import type { Node } from '../../source/syntax.js';
import type { Module } from '../declarations/module.js';
import { closureOf, runFunction } from './calls.js';
import type { Evaluation } from './evaluation.js';
import { type Closure, objectsIn, type ObjectValue, readKey, type Values } from './values.js';

/** One piece of code may be the method of many objects, and each call of it may make another. */
const MAX_CALLS_OF_CODE = 16;

/** What all calls may spend together, which keeps the time linear where each of them runs one large function. */
const FIRST_STEPS = 100_000;
const STEPS_PER_CHARACTER = 2;

export class TrialCalls {
  readonly #results = new Map<Node, Map<string, ObjectValue[]>>();
  #stepsLeft = FIRST_STEPS;

  constructor(readonly evaluation: Evaluation) {}

  allowFor({ code }: Module): void {
    this.#stepsLeft += STEPS_PER_CHARACTER * code.length;
  }

  /** `receiver` is what the function is a method of. */
  resultsOf({ node, frame }: Closure, receiver: ObjectValue[]): ObjectValue[] {
    const known = getOrCompute(this.#results, node, () => new Map<string, ObjectValue[]>());
    const key = `${idOf(frame)} ${receiver.map(idOf)}`;
    if (!known.has(key) && known.size < MAX_CALLS_OF_CODE) {
      const results = this.#spend(() => runFunction(closureOf(node, frame), { receiver, args: [] }));
      known.set(key, results);
    }
    return known.get(key) ?? [];
  }

  /** A member of a result may have a getter, and that is a call too. */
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
