// The built-in functions that modules put their exports together with, and the helpers that compilers import.
import { GLOBAL_OBJECTS } from '../functions/exported.js';
import { invoke } from './calls.js';
import { promiseOf } from './promises.js';
import { copyProperties, defineByDescriptor } from './properties.js';
import {
  type BuiltInFunction,
  mergeValues,
  NO_BRANCH,
  objectsIn,
  ObjectValue,
  objectWith,
  readKey,
  stringsIn,
  type Values,
} from './values.js';

export function builtInFunction(run: BuiltInFunction): Values {
  const fn = new ObjectValue([FUNCTION_PROTOTYPE]);
  fn.builtIn = run;
  return [fn];
}

/** Its methods are added below, since they inherit from it too. */
export const FUNCTION_PROTOTYPE = new ObjectValue();

const FUNCTION_METHODS: Record<string, BuiltInFunction> = {
  call: ({ receiver, args: [self = [], ...args], site }, evaluation) =>
    invoke(receiver, { receiver: self, args, site }, evaluation),
  apply: ({ receiver, args: [self = [], list = []], site }, evaluation) =>
    invoke(receiver, { receiver: self, args: objectsIn(list).at(0)?.items ?? [], site }, evaluation),
  // With further arguments, the parameters move.
  bind: ({ receiver, args }) => (args.length <= 1 ? receiver : []),
};
for (const [name, run] of Object.entries(FUNCTION_METHODS)) {
  FUNCTION_PROTOTYPE.write(name, builtInFunction(run), NO_BRANCH);
}

const ARRAY_PROTOTYPE = objectWith({
  forEach: builtInFunction(({ receiver, args: [callbacks = [], self = []] }, evaluation) => {
    for (const item of objectsIn(receiver).flatMap(({ items }) => items)) {
      invoke(callbacks, { receiver: self, args: [item] }, evaluation);
    }
    return [];
  }),
});

export const arrayWith = (items: Values[]): ObjectValue =>
  objectWith({ ...Object.fromEntries(items.entries()), length: [`${items.length}`] }, [ARRAY_PROTOTYPE]);

/** For a function that gives an array with an item for each key of its argument. */
const listing =
  (itemOf: (key: string, holder: ObjectValue) => Values): BuiltInFunction =>
  ({ args: [holders = []] }) =>
    objectsIn(holders).map((holder) => arrayWith(holder.keys.map((key) => itemOf(key, holder))));

const firstArgument: BuiltInFunction = ({ args }) => args[0] ?? [];

const assign: BuiltInFunction = ({ args: [targets = [], ...sources] }, evaluation) => {
  for (const source of sources) copyProperties(targets, source, evaluation);
  return targets;
};

const defineProperty: BuiltInFunction = (
  { args: [holders = [], keys = [], descriptors = []] },
  evaluation,
) => {
  defineByDescriptor(holders, keys, descriptors, evaluation);
  return holders;
};

const defineProperties: BuiltInFunction = ({ args: [holders = [], lists = []] }, evaluation) => {
  for (const list of objectsIn(lists)) {
    for (const key of list.keys) defineByDescriptor(holders, [key], list.read(key), evaluation);
  }
  return holders;
};

const setPrototypeOf: BuiltInFunction = ({ args: [objects = [], prototypes = []] }) => {
  for (const object of objectsIn(objects)) {
    object.prototypes = mergeValues([objectsIn(prototypes), object.prototypes]);
  }
  return objects;
};

const OBJECT_METHODS: Record<string, BuiltInFunction> = {
  assign,
  defineProperty,
  defineProperties,
  setPrototypeOf,
  create: ({ args: [prototypes = [], descriptors = []] }, evaluation) =>
    defineProperties(
      { receiver: [], args: [[new ObjectValue(objectsIn(prototypes))], descriptors] },
      evaluation,
    ),
  freeze: firstArgument,
  seal: firstArgument,
  keys: listing((key) => [key]),
  getOwnPropertyNames: listing((key) => [key]),
  values: listing((key, holder) => holder.read(key)),
  entries: listing((key, holder) => [arrayWith([[key], holder.read(key)])]),
  getOwnPropertyDescriptor: ({ args: [holders = [], keys = []] }) =>
    stringsIn(keys).map((key) => {
      const read = (): Values => readKey(holders, key);
      return objectWith({ value: [read], get: builtInFunction(read) });
    }),
};

function createPromiseClass(): Values {
  const constructors = builtInFunction(({ args: [executors = []] }, evaluation) => {
    const values: Values[] = [];
    const resolve = builtInFunction(({ args: [value = []] }) => {
      values.push(value);
      return [];
    });
    invoke(executors, { receiver: [], args: [resolve] }, evaluation);
    return promiseOf(mergeValues(values));
  });
  const resolve = builtInFunction(({ args: [value = []] }) => promiseOf(value));
  for (const constructor of objectsIn(constructors)) constructor.write('resolve', resolve, NO_BRANCH);
  return constructors;
}

export function createGlobals(): ObjectValue {
  const methods = Object.entries(OBJECT_METHODS).map(([name, run]) => [name, builtInFunction(run)] as const);
  const globals = objectWith({
    Object: [objectWith(Object.fromEntries(methods))],
    Promise: createPromiseClass(),
  });
  for (const name of GLOBAL_OBJECTS) globals.write(name, [globals], NO_BRANCH);
  return globals;
}

const inherit: BuiltInFunction = ({ args: [children = [], parents = []] }, evaluation) => {
  const prototypes = [children, parents].map((constructors) => readKey(constructors, 'prototype'));
  setPrototypeOf({ receiver: [], args: prototypes }, evaluation);
  return setPrototypeOf({ receiver: [], args: [children, parents] }, evaluation);
};

/** Babel lists the methods of a class as descriptors, each with its `key`. */
const createClass: BuiltInFunction = (
  { args: [constructors = [], methods = [], statics = []] },
  evaluation,
) => {
  const define = (holders: Values, lists: Values): void => {
    for (const descriptor of objectsIn(lists).flatMap(({ items }) => items)) {
      defineByDescriptor(holders, readKey(descriptor, 'key'), descriptor, evaluation);
    }
  };
  define(readKey(constructors, 'prototype'), methods);
  define(constructors, statics);
  return constructors;
};

const COMPILER_HELPERS = new Map([
  ...['__extends', '_inherits', '_inheritsLoose'].map((name) => [name, inherit] as const),
  ...['__assign', '_extends', '_objectSpread'].map((name) => [name, assign] as const),
  ...['_createClass', '_create_class'].map((name) => [name, createClass] as const),
]);

/** These may come from tslib or another package, which is not read. So may Node's `inherits`. */
export const compilerHelper = (name: string, callees: Values): BuiltInFunction | undefined =>
  name === 'inherits' && callees.length === 0 ? inherit : COMPILER_HELPERS.get(name);
