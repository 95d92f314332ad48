// What is known of a value while a module loads. Only objects and strings matter: one holds functions, the other names them.
import type { Class } from 'oxc-parser';
import { getOrCompute } from '../../source/collections.js';
import type { Call, Node } from '../../source/syntax.js';
import type { ModuleNode } from '../declarations/declaration.js';
import type { CheckableNode } from '../functions/find-functions.js';
import type { Evaluation } from './evaluation.js';
import type { Frame } from './frame.js';

export type Value = ObjectValue | string;

/** Each that an expression may have. What is not known is left out, so an empty list says nothing. */
export type Values = Value[];

/** More come only from code that treats many things alike, and that says nothing of any. */
const MAX_VALUES = 16;

export function mergeValues<Item>(lists: Item[][]): Item[] {
  let merged: Item[] = [];
  for (const list of lists) {
    if (merged.length === 0) merged = list;
    else if (list.length > 0 && list !== merged) {
      merged = merged
        .filter((item) => !list.includes(item))
        .concat(list)
        .slice(-MAX_VALUES);
    }
  }
  return merged;
}

export const objectsIn = (values: Values): ObjectValue[] =>
  values.filter((value) => typeof value !== 'string');

export const stringsIn = (values: Values): string[] => values.filter((value) => typeof value === 'string');

/** A stretch of code that may or may not run. Branches are numbered as they are entered. */
export interface CodeBranch {
  number: number;
  isRunning: boolean;
}

/** For what is there from the start. */
export const NO_BRANCH: CodeBranch = { number: 0, isRunning: true };

/** A variable or a property. Few conditions are decided, so after a branch it holds what it did before, or what that wrote. */
export class Cell<Item = Value> {
  readonly #writes: { branch: CodeBranch; items: Item[] }[] = [];

  get items(): Item[] {
    let first = this.#writes.length - 1;
    while (first > 0 && !this.#writes[first].branch.isRunning) first--;
    return mergeValues(this.#writes.slice(Math.max(first, 0)).map(({ items }) => items));
  }

  write(items: Item[], branch: CodeBranch): void {
    const writes = this.#writes;
    // A branch with a higher number than the open one's lay inside it.
    while ((writes.at(-1)?.branch.number ?? -1) >= branch.number) writes.pop();
    if (writes.length > MAX_VALUES) writes.shift();
    writes.push({ branch, items });
  }
}

export type Getter = (receiver: ObjectValue) => Values;

export interface Invocation {
  receiver: Values;
  args: Values[];
  /** The call in the source, where there is one. */
  site?: Call;
}

export type BuiltInFunction = (invocation: Invocation, evaluation: Evaluation) => Values;

export interface Closure {
  node: CheckableNode | Class;
  frame: Frame;
  /** The step of the evaluation that made it. */
  step: number;
  /** What tells it from other closures of the same code: the calls that returned it, and the computed keys that hold it. */
  uses: Set<Node | string>;
  /** The keys that it was put under. */
  keys: Set<string>;
  /** The function that made it and returned it. */
  factory?: Closure;
}

/** Loops over an object's keys do not meet these. */
const NOT_ENUMERABLE = new Set(['prototype', 'constructor', 'length', '__esModule']);

export class ObjectValue {
  readonly properties = new Map<string, Cell<Value | Getter>>();
  readonly setters = new Map<string, ObjectValue[]>();
  /** The member or the assignment that last set each key. */
  readonly definitions = new Map<string, ModuleNode>();
  closure?: Closure;
  builtIn?: BuiltInFunction;
  /** The object literal that made it. */
  literal?: Node;
  /** True for the exports of an ES module. */
  isNamespace = false;
  /** For the result of a call such as `memo(fn)`, the functions that it may stand for. */
  wrapped: ObjectValue[] = [];
  /** For a promise, what `await` gives. */
  fulfilment?: Values;

  /** `prototypes` are those that it may inherit from. */
  constructor(public prototypes: ObjectValue[] = []) {}

  get keys(): string[] {
    return [...this.properties.keys()].filter((key) => !NOT_ENUMERABLE.has(key));
  }

  /** Itself, and all that it inherits from. */
  get chain(): ObjectValue[] {
    const chain = new Set<ObjectValue>([this]);
    for (const { prototypes } of chain) for (const prototype of prototypes) chain.add(prototype);
    return [...chain];
  }

  /** For an array. */
  get items(): Values[] {
    const length = Math.max(0, ...stringsIn(this.read('length')).map(Number));
    return Array.from({ length: Math.min(length, this.properties.size) }, (_, index) =>
      this.read(`${index}`),
    );
  }

  read(key: string): Values {
    if (key === 'prototype' && this.closure && !this.properties.has(key)) {
      this.write(key, [new ObjectValue()], NO_BRANCH);
    }
    const visited = new Set<ObjectValue>();
    const readFrom = (holder: ObjectValue): Values => {
      if (visited.has(holder)) return [];
      visited.add(holder);
      const items = holder.properties.get(key)?.items ?? [];
      const own = mergeValues(items.map((item) => (typeof item === 'function' ? item(this) : [item])));
      return own.length > 0 ? own : mergeValues(holder.prototypes.map(readFrom));
    };
    return readFrom(this);
  }

  write(key: string, items: (Value | Getter)[], branch: CodeBranch): void {
    getOrCompute(this.properties, key, () => new Cell()).write(items, branch);
  }
}

export const readKey = (holders: Values, key: string): Values =>
  mergeValues(objectsIn(holders).map((holder) => holder.read(key)));

export function objectWith(
  properties: Record<string, (Value | Getter)[]>,
  prototypes?: ObjectValue[],
): ObjectValue {
  const object = new ObjectValue(prototypes);
  for (const [key, items] of Object.entries(properties)) object.write(key, items, NO_BRANCH);
  return object;
}
