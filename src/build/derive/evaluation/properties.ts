// The ways to set a property.
import { invoke } from './calls.js';
import type { Evaluation } from './evaluation.js';
import { type Getter, objectsIn, type ObjectValue, readKey, stringsIn, type Values } from './values.js';

function noteKeys(values: Values, keys: string[], evaluation: Evaluation): void {
  for (const { closure } of objectsIn(values)) {
    if (closure) for (const key of keys) evaluation.noteUse(closure, key);
  }
}

function noteNames(values: Values, as: 'member' | 'setter', keys: string[], evaluation: Evaluation): void {
  for (const { closure } of objectsIn(values)) {
    if (closure) for (const key of keys) evaluation.noteName(closure, as, key);
  }
}

export function writeKeys(
  holders: Values,
  keys: string[],
  values: Values,
  isComputed: boolean,
  evaluation: Evaluation,
): void {
  // Nothing tells which value goes with which key.
  const written = keys.length > 1 && values.length > 1 ? [] : values;
  for (const { closure } of objectsIn(written)) for (const key of keys) closure?.keys.add(key);
  if (isComputed) noteKeys(written, keys, evaluation);
  if (isComputed) noteNames(written, 'member', keys, evaluation);
  // Each holder is one that the code may have, and in that case it is written for certain.
  for (const holder of objectsIn(holders)) {
    evaluation.forAlternatives(keys, (key) => holder.write(key, written, evaluation.branch));
  }
}

export function copyProperties(targets: Values, sources: Values, evaluation: Evaluation): void {
  evaluation.forAlternatives(objectsIn(sources), (source) => {
    for (const key of source.keys) {
      evaluation.step++;
      const definition = source.definitions.get(key);
      for (const target of definition ? objectsIn(targets) : []) target.definitions.set(key, definition!);
      writeKeys(targets, [key], source.read(key), false, evaluation);
    }
  });
}

/** A getter may be asked often, and may lead back to itself. The first answer that says anything is kept. */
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

export function defineAccessor(
  holder: ObjectValue,
  key: string,
  { get = [], set = [] }: { get?: Values; set?: Values },
  evaluation: Evaluation,
): void {
  const getter = rememberGetter((receiver) =>
    evaluation.inBranch(() => invoke(get, { receiver: [receiver], args: [] }, evaluation)),
  );
  if (get.length > 0) holder.write(key, [getter], evaluation.branch);
  if (set.length > 0) holder.setters.set(key, objectsIn(set));
  noteNames(set, 'setter', [key], evaluation);
}

/** As `Object.defineProperty`. */
export function defineByDescriptor(
  holders: Values,
  keys: Values,
  descriptors: Values,
  evaluation: Evaluation,
): void {
  const [get, set, value] = ['get', 'set', 'value'].map((field) => readKey(descriptors, field));
  const hasValue = objectsIn(descriptors).some(({ properties }) => properties.has('value'));
  if (hasValue) writeKeys(holders, stringsIn(keys), value, true, evaluation);
  noteKeys([...get, ...set], stringsIn(keys), evaluation);
  for (const holder of objectsIn(holders)) {
    for (const key of stringsIn(keys)) defineAccessor(holder, key, { get, set }, evaluation);
  }
}
