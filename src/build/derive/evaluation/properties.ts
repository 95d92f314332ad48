// The ways to set a property.
import type { Evaluation } from './evaluation.js';
import {
  closuresIn,
  type Getter,
  invoke,
  noteUse,
  objectsIn,
  type ObjectValue,
  readKey,
  stringsIn,
  type Values,
} from './values.js';

/**
 * Only one of several `keys` is the real one, so each is written in a branch. `holders` are alternatives too, but need
 * no branches: whichever is the real one is certainly written to.
 */
export function writeKeys(holders: Values, keys: string[], values: Values, evaluation: Evaluation): void {
  for (const closure of closuresIn(values)) for (const key of keys) closure.keys.add(key);
  for (const holder of objectsIn(holders)) {
    evaluation.forAlternatives(keys, (key) => holder.write(key, values, evaluation.branch));
  }
}

export function writeComputed(holders: Values, keys: string[], values: Values, evaluation: Evaluation): void {
  // With several of each, nothing tells which value goes with which key.
  const written = keys.length > 1 && values.length > 1 ? [] : values;
  for (const closure of closuresIn(written)) {
    for (const key of keys) {
      noteUse(closure, key);
      evaluation.usageOf(closure.node).computedKeys.add(key);
    }
  }
  writeKeys(holders, keys, written, evaluation);
}

export function copyProperties(targets: Values, sources: Values, evaluation: Evaluation): void {
  evaluation.forAlternatives(objectsIn(sources), (source) => {
    for (const key of source.keys) {
      evaluation.step++;
      const definition = source.definitions.get(key);
      if (definition) for (const target of objectsIn(targets)) target.definitions.set(key, definition);
      writeKeys(targets, [key], source.read(key), evaluation);
    }
  });
}

/** Caches a getter's first non-empty result for each receiver. A recursive read gets no values. */
export function rememberGetter(read: Getter): Getter {
  const answers = new Map<ObjectValue, Values>();
  return (receiver) => {
    if (answers.has(receiver)) return answers.get(receiver)!;
    answers.set(receiver, []);
    const values = read(receiver);
    if (values.length > 0) answers.set(receiver, values);
    else answers.delete(receiver);
    return values;
  };
}

export function defineGetter(holder: ObjectValue, key: string, get: Values, evaluation: Evaluation): void {
  const getter = rememberGetter((receiver) =>
    evaluation.inBranch(() => invoke(get, { receiver: [receiver], args: [] }, evaluation)),
  );
  holder.write(key, [getter], evaluation.branch);
}

export function defineSetter(holder: ObjectValue, key: string, set: Values, evaluation: Evaluation): void {
  holder.setters.set(key, objectsIn(set));
  for (const { node } of closuresIn(set)) evaluation.usageOf(node).setterKeys.add(key);
}

export function defineProperty(
  holders: Values,
  keys: Values,
  descriptors: Values,
  evaluation: Evaluation,
): Values {
  const [get, set, value] = ['get', 'set', 'value'].map((field) => readKey(descriptors, field));
  const hasValue = objectsIn(descriptors).some(({ properties }) => properties.has('value'));
  if (hasValue) writeComputed(holders, stringsIn(keys), value, evaluation);
  for (const key of stringsIn(keys)) {
    for (const closure of closuresIn([...get, ...set])) noteUse(closure, key);
    for (const holder of objectsIn(holders)) {
      if (get.length > 0) defineGetter(holder, key, get, evaluation);
      if (set.length > 0) defineSetter(holder, key, set, evaluation);
    }
  }
  return holders;
}
