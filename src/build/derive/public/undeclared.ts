// The public functions of an entry that has no declarations.
import { isClass, outermost, parentOf } from '../../source/syntax.js';
import type { ModuleNode } from '../declarations/declaration.js';
import { constructorIn } from '../evaluation/classes.js';
import type { PackageEvaluator } from '../evaluation/package-evaluator.js';
import { awaited } from '../evaluation/promises.js';
import { Shapes } from '../evaluation/shapes.js';
import { type Closure, objectsIn, type ObjectValue, type Values } from '../evaluation/values.js';
import type { CheckableNode } from '../functions/find-functions.js';
import { functionName } from '../functions/function-name.js';
import { overloadsOf } from '../functions/typescript-parameters.js';
import { type DeclaredSignature, type DeclaredValue, isHidden, withoutArguments } from './declared-value.js';
import { typeOfAnnotation } from './documented-types.js';
import type { Callable } from './pairing.js';
import { liesIn } from './result-matcher.js';
import type { ResultReader } from './result-reader.js';
import { valueOfType } from './type-values.js';

interface ReachableFunction extends ModuleNode<CheckableNode> {
  /** Whether the way to it leads through a call such as `memo(fn)`. */
  isWrapped: boolean;
  /** Whether users get it only in what a function returns. */
  isReturned: boolean;
}

const isHiddenKey = (holder: ObjectValue, key: string): boolean =>
  holder.definitions.has(key) && isHidden(holder.definitions.get(key)!);

/** Whether a function is written into the field or the assignment that gives it to an instance. */
const isMethodOf = ({ definitions }: ObjectValue, key: string, { closure }: ObjectValue): boolean =>
  closure !== undefined && liesIn(closure.node, definitions.get(key)?.node);

/** The functions that users can reach through exports and their members, and through results with no known type. */
export class ReachableCode {
  readonly functions: ReachableFunction[] = [];
  /** The functions other than classes, whose results are still to be followed. */
  readonly callables: Callable[] = [];
  /** The instance types of the classes that are written in TypeScript. */
  readonly instances: DeclaredValue[] = [];
  readonly #seen = new Set<ObjectValue | string>();
  /** The objects still to visit, each with the object that it was found on. */
  readonly #pending: [ObjectValue, ObjectValue[]][] = [];
  readonly #wrapped = new Set<ObjectValue>();
  readonly #shapes = new Shapes();
  #isReturned = false;

  constructor(
    exported: Values,
    readonly evaluator: PackageEvaluator,
    readonly results: ResultReader,
  ) {
    for (const object of objectsIn(exported)) this.#add(object);
    this.#walk();
    this.#isReturned = true;
    // The loop also visits the callables that it adds, since a returned object's methods may return further objects.
    for (const callable of this.callables) {
      if (results.of(callable.signatures).isOpen) this.#addResultsOf(callable);
      this.#walk();
    }
  }

  /** Each call makes new objects, so returned objects are compared by shape, and the others by identity. */
  #isNew(object: ObjectValue): boolean {
    const key = this.#isReturned && object.wrapped.length === 0 ? this.#shapes.of(object) : object;
    const isNew = !this.#seen.has(object) && !this.#seen.has(key);
    this.#seen.add(key);
    return isNew;
  }

  #add(object: ObjectValue, holders: ObjectValue[] = []): void {
    if (this.#isNew(object)) this.#pending.push([object, holders]);
  }

  #walk(): void {
    for (const [object, holders] of this.#pending) this.#visit(object, holders);
    this.#pending.length = 0;
  }

  /** An instance's properties are mostly internal, except for the functions that serve as its methods. */
  #addMembers(holder: ObjectValue, isInstance: boolean): void {
    for (const key of new Set([...holder.keys, ...holder.setters.keys()])) {
      const values =
        isHiddenKey(holder, key) ? [] : [...objectsIn(holder.read(key)), ...(holder.setters.get(key) ?? [])];
      for (const value of values) {
        if (!isInstance || isMethodOf(holder, key, value)) this.#add(value, [holder]);
      }
    }
  }

  #visit(object: ObjectValue, holders: ObjectValue[]): void {
    const { closure } = object;
    if (closure && isHidden(closure)) return;
    this.#addMembers(object, false);
    for (const next of [...object.prototypes, ...object.wrapped]) this.#add(next);
    for (const next of object.wrapped) this.#wrapped.add(next);
    if (!closure) return;
    const { module } = closure;
    const node = isClass(closure.node) ? constructorIn(closure.node) : closure.node;
    if (node && !isHidden({ module, node: isClass(closure.node) ? parentOf(node) : node })) {
      this.functions.push({
        module,
        node,
        isWrapped: this.#wrapped.has(object),
        isReturned: this.#isReturned,
      });
    }
    if (!isClass(closure.node)) this.#addCallable(closure, holders);
    else if (module.isTypeScript) {
      const [variable] = module.scopes.declaredBy(closure.node);
      this.instances.push(this.results.reader.instanceOf({ module, node: closure.node, variable }));
    }
    if (!object.properties.has('prototype')) return;
    for (const prototype of objectsIn(object.read('prototype'))) this.#add(prototype);
    for (const instance of this.evaluator.instancesOf(object)) this.#addMembers(instance, true);
  }

  #addCallable(closure: Closure, holders: ObjectValue[]): void {
    const signatures = this.#signaturesOf(closure);
    this.callables.push({ name: functionName(closure.node), signatures, closures: [closure], holders });
  }

  /** Users see the type of its variable, or else its overloads, or else the function itself. */
  #signaturesOf({ node, module }: Closure): DeclaredSignature[] {
    const holder = module.isTypeScript ? parentOf(outermost(node)) : node;
    const type = typeOfAnnotation(module.declaredType(holder), module);
    const declared = type ? valueOfType(type, this.results.reader).signatures : [];
    if (declared.length > 0) return declared;
    const overloads = overloadsOf(node, module);
    return (overloads.length > 0 ? overloads : [node]).map((each) =>
      withoutArguments({ module, node: each }),
    );
  }

  #addResultsOf({ closures: [closure], holders }: Callable): void {
    for (const result of objectsIn(awaited(this.evaluator.trialCalls.resultsOf(closure, holders)))) {
      if (!this.#isNew(result)) continue;
      // A function that is returned gets no check, but its members and its results do.
      if (result.closure && !isClass(result.closure.node)) this.#addCallable(result.closure, []);
      this.#addMembers(result, !result.literal && !result.closure && result.prototypes.length > 0);
      for (const prototype of result.closure ? [] : result.prototypes) this.#add(prototype);
    }
  }
}
