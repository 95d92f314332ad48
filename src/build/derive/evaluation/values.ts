// The abstract values of the evaluation. It tracks only objects, which hold functions, and strings, which name them.
import type { Class } from 'oxc-parser';
import { getOrCompute } from '../../source/collections.js';
import type { Variable } from '../../source/scopes.js';
import type { Call, Node } from '../../source/syntax.js';
import type { ModuleNode } from '../declarations/declaration.js';
import type { Module } from '../declarations/module.js';
import type { CheckableNode } from '../functions/find-functions.js';
import { Cell, type CodeBranch, mergeValues, NO_BRANCH } from './cell.js';
import type { Evaluation } from './evaluation.js';

/** The possible values of an expression. Unknown values are left out, so an empty list means that nothing is known. */
export type Values = (ObjectValue | string)[];

export type Getter = (receiver: ObjectValue) => Values;

/** What a variable or a property holds. A getter is run at each read. */
export type Content = Values[number] | Getter;

export interface Invocation {
  receiver: Values;
  args: Values[];
  /** The call in the source, where there is one. */
  site?: Call;
}

export type Behaviour = (invocation: Invocation, evaluation: Evaluation) => Values;

/** One run of a module, a function or a loop's body. */
export interface Frame {
  evaluation: Evaluation;
  module: Module;
  globals: ObjectValue;
  /** `module`, `exports` and `require`. */
  commonJsNames: Map<string, Values>;
  /** The object that `export` adds to. */
  exported: ObjectValue;
  owner: Node;
  outer?: Frame;
  cells: Map<Variable, Cell<Content>>;
  /** This field and the next two are the values of `this`, `super` and `arguments`. */
  receiver: Values;
  parents: Values;
  argumentList: () => Values;
  /** What the function has returned so far. */
  returned: Values[];
}

export interface Closure extends ModuleNode<CheckableNode | Class> {
  frame: Frame;
  /** The step of the evaluation that made it. */
  step: number;
  /** What tells it from other closures of the same code: the calls that returned it, and its computed keys. */
  uses: Set<Node | string>;
  /** The keys that it was put under. */
  keys: Set<string>;
  /** The function that made it and returned it. */
  factory?: Closure;
}

/** The keys that are assumed not to be enumerable. */
const NOT_ENUMERABLE = new Set(['prototype', 'constructor', 'length', '__esModule']);

export class ObjectValue {
  readonly properties = new Map<string, Cell<Content>>();
  readonly setters = new Map<string, ObjectValue[]>();
  /** The member or the assignment that last set each key. */
  readonly definitions = new Map<string, ModuleNode>();
  /** For a function, what a call does. */
  run?: Behaviour;
  /** For a function or a class of the package. */
  closure?: Closure;
  /** The object literal that made it. */
  literal?: Node;
  /** True for the exports of an ES module. */
  isNamespace = false;
  /** For the result of a call such as `memo(fn)`, the functions that it may stand for. */
  wrapped: ObjectValue[] = [];
  /** For a promise, what `await` gives. */
  fulfilment?: Values;

  /** `prototypes` lists each object that may be its prototype. */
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

  /** The items, if this is an array. */
  get items(): Values[] {
    const length = Math.max(0, ...stringsIn(this.read('length')).map(Number));
    return Array.from({ length: Math.min(length, this.properties.size) }, (_, at) => this.read(`${at}`));
  }

  read(key: string): Values {
    if (key === 'prototype' && this.closure && !this.properties.has(key)) {
      this.write(key, [new ObjectValue()]);
    }
    return this.#readFor(this, key, new Set());
  }

  #readFor(receiver: ObjectValue, key: string, visited: Set<ObjectValue>): Values {
    if (visited.has(this)) return [];
    visited.add(this);
    const own = readCell(this.properties.get(key), receiver);
    if (own.length > 0) return own;
    return mergeValues(this.prototypes.map((prototype) => prototype.#readFor(receiver, key, visited)));
  }

  write(key: string, contents: Content[], branch: CodeBranch = NO_BRANCH): void {
    getOrCompute(this.properties, key, () => new Cell()).write(contents, branch);
  }
}

export function readCell(cell: Cell<Content> | undefined, receiver: ObjectValue): Values {
  const contents = cell?.items ?? [];
  if (contents.every((content) => typeof content !== 'function')) return contents;
  return mergeValues(contents.map((each) => (typeof each === 'function' ? each(receiver) : [each])));
}

export const objectsIn = (values: Values): ObjectValue[] => values.filter((each) => typeof each !== 'string');

export const stringsIn = (values: Values): string[] => values.filter((each) => typeof each === 'string');

export const closuresIn = (values: Values): Closure[] =>
  objectsIn(values)
    .map(({ closure }) => closure)
    .filter((closure) => closure !== undefined);

/** The items of the arrays among some values. */
export const itemsIn = (values: Values): Values[] => objectsIn(values).flatMap(({ items }) => items);

export const readKey = (holders: Values, key: string): Values =>
  mergeValues(objectsIn(holders).map((holder) => holder.read(key)));

export const invoke = (callees: Values, invocation: Invocation, evaluation: Evaluation): Values =>
  evaluation.forAlternatives(objectsIn(callees), (fn) => fn.run?.(invocation, evaluation));

export function objectWith(properties: Record<string, Content[]>, prototypes?: ObjectValue[]): ObjectValue {
  const object = new ObjectValue(prototypes);
  for (const [key, contents] of Object.entries(properties)) object.write(key, contents);
  return object;
}

export function noteUse(closure: Closure, use: Node | string): void {
  closure.uses.add(use);
  closure.frame.evaluation.usageOf(closure.node).uses.add(use);
}
