// Pairs each declared function with its code, by walking an entry's declarations side by side with the values that its
// code exports and returns.
import { idOf } from '../../source/collections.js';
import { isClass, type Node } from '../../source/syntax.js';
import { constructorIn } from '../evaluation/classes.js';
import type { PackageEvaluator } from '../evaluation/package-evaluator.js';
import { awaited } from '../evaluation/promises.js';
import { Shapes } from '../evaluation/shapes.js';
import { type Closure, objectsIn, type ObjectValue, readKey } from '../evaluation/values.js';
import { functionName, lastKeyOf } from '../functions/function-name.js';
import {
  type DeclaredMember,
  type DeclaredSignature,
  declaredValue,
  type DeclaredValue,
  placeOf,
  withoutArguments,
} from './declared-value.js';
import { liesIn, ResultMatcher } from './result-matcher.js';
import type { ResultReader } from './result-reader.js';
import { mayBeMadeAgain, throughWrappers } from './shared-code.js';

/** A name that users can call, and the ways in which they may. */
export interface DeclaredFunction {
  name: string;
  signatures: DeclaredSignature[];
  /** Set if the function's type, or a part of it, cannot be read. */
  unreadableType?: DeclaredValue['unreadableType'];
}

/** The call that returns an object, or that returns the object's holder. What is exported directly has no source. */
interface Source {
  /** The code of the function that they call. */
  fn: Node | undefined;
  /** Whether the object's real code may not have been found. */
  isDoubtful: boolean;
}

export interface FunctionPair extends DeclaredFunction {
  closure: Closure;
  /** False for the whole of a module or of a result, and for a setter. */
  isMember: boolean;
  source?: Source;
  /** Which other methods of the same name this code may implement: none, those whose code was not found, or any. */
  mayAlsoBe: 'none' | 'missing' | 'any';
}

export interface MissingFunction extends DeclaredFunction {
  /** The objects that it was looked for on. */
  holders: ObjectValue[];
  source?: Source;
}

/** A function whose result is still to be followed. */
export interface Callable extends DeclaredFunction {
  closures: Closure[];
  holders: ObjectValue[];
  source?: Source;
}

interface Visit {
  declared: DeclaredValue;
  code: ObjectValue[];
  /** For a member, the objects that its code was read from. */
  holders?: ObjectValue[];
  /** The keys that lead to it. */
  names: string[];
  /** Whether the code may lack it. */
  isOptional?: boolean;
  /** Whether the code is on a prototype, and so serves other objects too. */
  isInherited?: boolean;
  /** Whether an interface or an object type declares it. Unlike a class, such a type may be implemented by any code. */
  isOfType?: boolean;
  source?: Source;
}

/** Bounds the walk, since a getter may make a new object each time that it is read. */
const MAX_VISITS_OF_SHAPE = 16;
const MAX_CALLS_FOR_TYPE = 2;

/**
 * A returned object's methods must accept what any of the result's types allow. With more types, they refuse too
 * little.
 */
const MAX_RESULT_TYPES = 16;

export const placesOf = (functions: DeclaredFunction[]): Set<string> =>
  new Set(functions.flatMap(({ signatures }) => signatures.map(placeOf)));

/** A class with no constructor runs that of its parent. */
function closuresOf(fn: ObjectValue): Closure[] {
  for (const { closure } of fn.closure ? fn.chain : []) {
    const node = closure && (isClass(closure.node) ? constructorIn(closure.node) : closure.node);
    if (node) return [node === closure!.node ? closure! : { ...closure!, node }];
  }
  return [];
}

const settersOf = (holders: ObjectValue[], key: string): ObjectValue[] =>
  holders.flatMap(({ chain }) => chain.find(({ setters }) => setters.has(key))?.setters.get(key) ?? []);

export class Pairing {
  readonly pairs: FunctionPair[] = [];
  /** The functions that only pass their arguments on to the code of a pair. */
  readonly forwarders = new Set<Node>();
  readonly #missing: MissingFunction[] = [];
  /** This and `#callables` are queues. The walk is breadth-first, so the shortest name for a function comes first. */
  readonly #visits: Visit[] = [];
  readonly #callables: Callable[] = [];
  readonly #counts = new Map<string, number>();
  readonly #shapes = new Shapes();
  readonly #matcher = new ResultMatcher(this.#shapes);
  /** The instance types of the classes whose constructors were found. */
  readonly #instances = new Set<DeclaredValue>();

  constructor(
    readonly results: ResultReader,
    readonly evaluator: PackageEvaluator,
  ) {}

  addExports(declared: DeclaredValue, path: string): void {
    const whole = objectsIn(this.evaluator.loadEntry(path));
    // Declarations often say `export default` of CommonJS, and `export =` of an ES module.
    const withDefault = this.evaluator.valuesOf(path);
    if (declared.name !== undefined) {
      this.#visits.push({ declared, code: withDefault, names: [declared.name] });
    } else {
      this.#visits.push({ declared, code: whole, names: [] });
      const value = declared.members.get('default')?.value();
      if (value && withDefault.length === whole.length) {
        this.#visits.push({ declared: value, code: whole, names: [value.name ?? 'default'] });
      }
    }
    this.#walk();
  }

  /** For an entry with no declarations: its public functions, and the instances of its public classes. */
  addResultsOf(callables: Callable[], instances: DeclaredValue[]): void {
    for (const instance of instances) this.#instances.add(instance);
    for (const callable of callables) this.#callables.push(callable);
    this.#walk();
  }

  /** The functions that the package itself declares, and whose code was found under none of their names. */
  get missing(): MissingFunction[] {
    const settled = placesOf(this.pairs);
    return this.#missing.filter(({ signatures }) => {
      const isOpen = signatures.some(
        (each) => !settled.has(placeOf(each)) && this.results.reader.isOwn(each.module),
      );
      for (const signature of signatures) settled.add(placeOf(signature));
      return isOpen;
    });
  }

  #walk(): void {
    while (this.#visits.length + this.#callables.length > 0) {
      for (const visit of this.#visits) this.#visit(visit);
      this.#visits.length = 0;
      for (const callable of this.#callables.splice(0)) this.#followResult(callable);
    }
  }

  /** Counts one more occurrence of a key, and tells whether the count is still within `limit`. */
  #admits(key: string, limit = 1): boolean {
    const count = this.#counts.get(key) ?? 0;
    this.#counts.set(key, count + 1);
    return count < limit;
  }

  #isNew(identity: string, code: ObjectValue[], source: Source | undefined): boolean {
    return this.#admits(`${identity} ${code.map(idOf)} ${source?.isDoubtful ?? false}`);
  }

  #visit(visit: Visit): void {
    const { declared, code, names, source } = visit;
    const { members } = declared;
    this.#pair(visit);
    const shapes = (): string => code.map((object) => this.#shapes.of(object)).join();
    if (members.size > 0 && this.#admits(`members ${idOf(members)} ${shapes()}`, MAX_VISITS_OF_SHAPE)) {
      for (const [key, member] of members) this.#addMember(visit, key, member);
    }
    if (!declared.instance) return;
    const instance = declared.instance();
    const instances = [
      ...code.flatMap((constructor) => this.evaluator.instancesOf(constructor)),
      ...objectsIn(readKey(code, 'prototype')),
    ];
    if (instances.length > 0 && !source) this.#instances.add(instance);
    if (this.#isNew(`instance ${idOf(instance)}`, instances, source)) {
      this.#visits.push({ declared: instance, code: instances, names, source });
    }
  }

  #pair({ declared, holders, code, names, isOptional, isInherited, isOfType, source }: Visit): void {
    const { unreadableType } = declared;
    if (declared.signatures.length === 0 && !unreadableType) return;
    const name = names.slice(-2).join('.');
    const closures = code.flatMap((fn) => throughWrappers(fn, this.forwarders)).flatMap(closuresOf);
    const signatures = source ? declared.signatures.map(withoutArguments) : declared.signatures;
    this.#callables.push({ name, signatures, closures, holders: holders ?? [], source });
    if (closures.length === 0 && !isOptional) {
      this.#missing.push({ name, signatures: declared.signatures, holders: holders ?? [], source });
    }
    for (const closure of closures) {
      // Other objects may have the same code with other types, unless it is written where it is returned.
      const isShared =
        source ?
          !liesIn(closure.node, source.fn)
        : isInherited || (!closure.factory && mayBeMadeAgain(closure.node));
      let mayAlsoBe: FunctionPair['mayAlsoBe'] = isShared && isOfType ? 'missing' : 'none';
      const isOfItsClass = !isOfType && functionName(closure.node) === name;
      if (source) mayAlsoBe = isShared && !isOfItsClass ? 'any' : 'missing';
      this.pairs.push({
        name,
        signatures: isShared ? declared.signatures.map(withoutArguments) : declared.signatures,
        unreadableType,
        closure,
        isMember: holders !== undefined,
        source,
        mayAlsoBe,
      });
    }
  }

  #addMember(holder: Visit, key: string, member: DeclaredMember): void {
    const { source, code: holders } = holder;
    const { identity, kind, isOptional, setter } = member;
    const isInherited = holder.isInherited || holders.some(({ properties }) => !properties.has(key));
    const isOfType = member.owner === undefined && kind !== 'variable';
    const owner = member.owner ?? (source && member.typeName);
    const names = [...(owner === undefined ? holder.names : [owner]), key];
    const setters = setter ? settersOf(holders, key) : [];
    if (setter && !(source && isOfType) && this.#isNew(`set ${identity}`, setters, source)) {
      const declared = declaredValue({ signatures: [setter] });
      // What is declared as a property may be a plain field, with no setter.
      const mayLack = isOptional || !('params' in setter.node);
      this.#visits.push({ declared, code: setters, names, isOptional: mayLack, isInherited });
    }

    const code =
      source ? this.evaluator.trialCalls.membersOf(holders, key) : objectsIn(readKey(holders, key));
    if (!this.#isNew(identity, code, source)) return;
    const value = member.value();
    if (key === 'default' && names.length === 1) names[0] = value.name ?? key;
    // A property that is not found may hold a caller's object, so its members do not count as missing.
    const declared =
      code.length === 0 && kind === 'property' ? declaredValue({ signatures: value.signatures }) : value;
    this.#visits.push({ declared, holders, code, names, isOptional, isInherited, isOfType, source });
  }

  #followResult({ name, signatures, closures, holders, source }: Callable): void {
    const result = this.results.of(signatures);
    const { direct, promised, isOpen } = result;
    // Any returned object may have any of the declared types, so pairing needs all of them to be known, and few. In
    // `Client | any`, no object is known to be the `Client`.
    const canPair = !isOpen && direct.length + promised.length <= MAX_RESULT_TYPES && closures.length > 0;
    if (!canPair && !this.#admits(`unpaired ${idOf(result)}`)) return;
    const types = [...direct, ...promised];
    if (types.every((type) => this.#instances.has(type))) return;

    const call = `${lastKeyOf(name)}()`;
    if (!canPair) return this.#addResult(types, [], undefined, call);
    for (const closure of closures) {
      // An inherited method is met on many objects, and seldom returns different code on each, so a few calls suffice.
      const limit = source ? MAX_CALLS_FOR_TYPE : Infinity;
      if (!this.#admits(`call ${idOf(closure.node)} ${types.map(idOf)}`, limit)) continue;
      const results = this.evaluator.trialCalls.resultsOf(closure, holders);
      this.#addResult(direct, results, closure.node, call);
      this.#addResult(promised, objectsIn(awaited(results)), closure.node, call);
    }
  }

  #addResult(types: DeclaredValue[], results: ObjectValue[], fn: Node | undefined, call: string): void {
    for (const { declared, code, isDoubtful } of this.#matcher.match(types, results, fn)) {
      const source = { fn, isDoubtful };
      const fresh = code.filter((object) =>
        this.#admits(`result ${idOf(declared)} ${this.#shapes.of(object)} ${isDoubtful}`),
      );
      const isNew = code.length > 0 ? fresh.length > 0 : this.#admits(`result ${idOf(declared)}`);
      // A returned function gets no check, so it is optional: code that is not found needs no note.
      if (isNew) this.#visits.push({ declared, code: fresh, names: [call], isOptional: true, source });
    }
  }
}
