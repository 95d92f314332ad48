// Models of the built-in functions that modules use to assemble their exports, and of compilers' helper functions.
import { GLOBAL_OBJECTS } from '../functions/exported.js';
import { mergeValues } from './cell.js';
import type { Evaluation } from './evaluation.js';
import { promiseOf, runThen } from './promises.js';
import { copyProperties, defineProperty } from './properties.js';
import {
  type Behaviour,
  invoke,
  itemsIn,
  objectsIn,
  ObjectValue,
  objectWith,
  readKey,
  stringsIn,
  type Values,
} from './values.js';

const FUNCTION_PROTOTYPE = new ObjectValue();

export function functionWith(run: Behaviour): ObjectValue {
  const fn = new ObjectValue([FUNCTION_PROTOTYPE]);
  fn.run = run;
  return fn;
}

function addMethods(object: ObjectValue, methods: Record<string, Behaviour>): ObjectValue {
  for (const [name, run] of Object.entries(methods)) object.write(name, [functionWith(run)]);
  return object;
}

addMethods(FUNCTION_PROTOTYPE, {
  call: ({ receiver, args: [self = [], ...args], site }, evaluation) =>
    invoke(receiver, { receiver: self, args, site }, evaluation),
  apply: ({ receiver, args: [self = [], list = []], site }, evaluation) =>
    invoke(receiver, { receiver: self, args: objectsIn(list).at(0)?.items ?? [], site }, evaluation),
  // Bound arguments shift the parameters, so the result then counts as an unknown function.
  bind: ({ receiver, args }) => (args.length <= 1 ? receiver : []),
});

const ARRAY_PROTOTYPE = addMethods(new ObjectValue(), {
  forEach: ({ receiver, args: [callbacks = [], self = []] }, evaluation) => {
    for (const item of itemsIn(receiver)) invoke(callbacks, { receiver: self, args: [item] }, evaluation);
    return [];
  },
});

export function arrayWith(items: Values[]): ObjectValue {
  const array = new ObjectValue([ARRAY_PROTOTYPE]);
  items.forEach((item, index) => array.write(`${index}`, item));
  array.write('length', [`${items.length}`]);
  return array;
}

/**
 * What `import * as` gives. For CommonJS, its `default` is `module.exports` in Node, but may be `exports.default` in a
 * bundler, so both are kept.
 */
export function namespaceOf(exported: Values): ObjectValue {
  const objects = objectsIn(exported);
  if (objects.length === 1 && objects[0].isNamespace) return objects[0];
  const compiled = objects.filter(({ properties }) => properties.has('__esModule'));
  return objectWith({ default: [() => mergeValues([readKey(compiled, 'default'), exported])] }, objects);
}

/** Models a function like `Object.keys`, which returns an array with one item for each key of its argument. */
const listing =
  (itemOf: (key: string, holder: ObjectValue) => Values): Behaviour =>
  ({ args: [holders = []] }) =>
    objectsIn(holders).map((holder) => arrayWith(holder.keys.map((key) => itemOf(key, holder))));

const assign: Behaviour = ({ args: [targets = [], ...sources] }, evaluation) => {
  for (const source of sources) copyProperties(targets, source, evaluation);
  return targets;
};

function defineProperties(holders: Values, lists: Values, evaluation: Evaluation): Values {
  for (const list of objectsIn(lists)) {
    for (const key of list.keys) defineProperty(holders, [key], list.read(key), evaluation);
  }
  return holders;
}

function setPrototypeOf(objects: Values, prototypes: Values): Values {
  for (const object of objectsIn(objects)) {
    object.prototypes = mergeValues([objectsIn(prototypes), object.prototypes]);
  }
  return objects;
}

const OBJECT_METHODS: Record<string, Behaviour> = {
  assign,
  defineProperty: ({ args: [holders = [], keys = [], descriptors = []] }, evaluation) =>
    defineProperty(holders, keys, descriptors, evaluation),
  defineProperties: ({ args: [holders = [], lists = []] }, evaluation) =>
    defineProperties(holders, lists, evaluation),
  setPrototypeOf: ({ args: [objects = [], prototypes = []] }) => setPrototypeOf(objects, prototypes),
  create: ({ args: [prototypes = [], lists = []] }, evaluation) =>
    defineProperties([new ObjectValue(objectsIn(prototypes))], lists, evaluation),
  freeze: ({ args: [objects = []] }) => objects,
  seal: ({ args: [objects = []] }) => objects,
  keys: listing((key) => [key]),
  getOwnPropertyNames: listing((key) => [key]),
  values: listing((key, holder) => holder.read(key)),
  entries: listing((key, holder) => [arrayWith([[key], holder.read(key)])]),
  getOwnPropertyDescriptor: ({ args: [holders = [], keys = []] }) =>
    stringsIn(keys).map((key) => {
      const read = (): Values => readKey(holders, key);
      return objectWith({ value: [read], get: [functionWith(read)] });
    }),
};

const newPromise: Behaviour = ({ args: [executors = []] }, evaluation) => {
  const values: Values[] = [];
  const resolve = functionWith(({ args: [value = []] }) => {
    values.push(value);
    return [];
  });
  invoke(executors, { receiver: [], args: [[resolve]] }, evaluation);
  return promiseOf(mergeValues(values));
};

export function createGlobals(): ObjectValue {
  const globals = objectWith({
    Object: [addMethods(new ObjectValue(), OBJECT_METHODS)],
    Promise: [
      addMethods(functionWith(newPromise), { resolve: ({ args: [value = []] }) => promiseOf(value) }),
    ],
  });
  for (const name of GLOBAL_OBJECTS) globals.write(name, [globals]);
  return globals;
}

const inherit: Behaviour = ({ args: [children = [], parents = []] }) => {
  setPrototypeOf(readKey(children, 'prototype'), readKey(parents, 'prototype'));
  return setPrototypeOf(children, parents);
};

/** Babel lists the methods of a class as descriptors, each with its `key`. */
const createClass: Behaviour = ({ args: [constructors = [], methods = [], statics = []] }, evaluation) => {
  const define = (holders: Values, lists: Values): void => {
    for (const each of itemsIn(lists)) defineProperty(holders, readKey(each, 'key'), each, evaluation);
  };
  define(readKey(constructors, 'prototype'), methods);
  define(constructors, statics);
  return constructors;
};

/** Recognised by name, since they may come from tslib or another package whose code is not read. */
export const COMPILER_HELPERS = new Map([
  ...['__extends', '_inherits', '_inheritsLoose'].map((name) => [name, inherit] as const),
  ...['__assign', '_extends', '_objectSpread'].map((name) => [name, assign] as const),
  ...['_createClass', '_create_class'].map((name) => [name, createClass] as const),
]);

/** An unknown callee with one of these names is assumed to be Node's `inherits`, or a method of a promise. */
export const GUESSED_CALLEES = new Map<string, Behaviour>([
  ['inherits', inherit],
  ['then', runThen],
  ['catch', ({ receiver }) => promiseOf(receiver)],
  ['finally', ({ receiver }) => promiseOf(receiver)],
]);
