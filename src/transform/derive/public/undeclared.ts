// The public functions of an entry that has no declarations.
import { closest, parentOf } from '../../source/syntax.js';
import { isClass } from '../declarations/classes.js';
import { constructorIn } from '../evaluation/classes.js';
import type { PackageEvaluator } from '../evaluation/package-evaluator.js';
import { type Closure, objectsIn, type ObjectValue, type Values } from '../evaluation/values.js';
import { isHidden } from './declared-value.js';

interface ReachableClosure extends Closure {
  /** Whether the way to it leads through a call such as `memo(fn)`. */
  isWrapped: boolean;
}

/** Those that its users can reach by exports and their members. */
export function reachableClosures(exported: Values, evaluator: PackageEvaluator): ReachableClosure[] {
  const objects = new Set(objectsIn(exported));
  const closures: ReachableClosure[] = [];
  const wrapped = new Set<ObjectValue>();
  const isHiddenKey = (holder: ObjectValue, key: string): boolean =>
    holder.definitions.has(key) && isHidden(holder.definitions.get(key)!);
  // An instance's properties are mostly internal, except for the functions that serve as its methods.
  const addMembers = (holder: ObjectValue, isInstance: boolean): void => {
    for (const key of new Set([...holder.keys, ...holder.setters.keys()])) {
      const values =
        isHiddenKey(holder, key) ? [] : [...objectsIn(holder.read(key)), ...(holder.setters.get(key) ?? [])];
      for (const value of values) if (!isInstance || isMethodOf(holder, key, value)) objects.add(value);
    }
  };

  for (const object of objects) {
    const { closure } = object;
    if (closure && isHidden({ module: closure.frame.module, node: closure.node })) continue;
    addMembers(object, false);
    for (const next of [...object.prototypes, ...object.wrapped]) objects.add(next);
    for (const next of object.wrapped) wrapped.add(next);
    if (!closure) continue;
    const node = isClass(closure.node) ? constructorIn(closure.node) : closure.node;
    if (
      node &&
      !isHidden({ module: closure.frame.module, node: isClass(closure.node) ? parentOf(node) : node })
    ) {
      closures.push({ ...closure, node, isWrapped: wrapped.has(object) });
    }
    if (!object.properties.has('prototype')) continue;
    for (const prototype of objectsIn(object.read('prototype'))) objects.add(prototype);
    for (const instance of evaluator.instancesOf(object)) addMembers(instance, true);
  }
  return closures;
}

/** Whether a function is written into the field or the assignment that gives it to an instance. */
function isMethodOf({ definitions }: ObjectValue, key: string, { closure }: ObjectValue): boolean {
  const definition = definitions.get(key)?.node;
  return closure !== undefined && closest(closure.node, (node) => node === definition) !== undefined;
}
