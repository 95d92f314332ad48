// Walks what an entry declares beside what its code exports, and so finds the code of each declared function.
import { idOf } from '../../source/collections.js';
import type { Node } from '../../source/syntax.js';
import { isClass } from '../declarations/classes.js';
import type { ModuleNode } from '../declarations/declaration.js';
import type { Module } from '../declarations/module.js';
import { constructorIn } from '../evaluation/classes.js';
import type { PackageEvaluator } from '../evaluation/package-evaluator.js';
import {
  type Closure,
  mergeValues,
  objectsIn,
  type ObjectValue,
  readKey,
  type Values,
} from '../evaluation/values.js';
import type { DeclarationReader } from './declaration-reader.js';
import {
  type DeclaredMember,
  type DeclaredSignature,
  declaredValue,
  type DeclaredValue,
  isHidden,
  NO_ARGUMENTS,
} from './declared-value.js';
import { mayBeMadeAgain, throughWrappers } from './shared-code.js';

/** A name that users can call, and the ways in which they may. */
export interface DeclaredFunction {
  name: string;
  signatures: DeclaredSignature[];
  /** In the place of signatures, a type that cannot be read. */
  unreadableType?: ModuleNode;
}

export interface FunctionPair extends DeclaredFunction {
  closure: Closure;
  /** False for the whole of a module, and for a setter. */
  isMember: boolean;
}

interface MissingFunction extends DeclaredFunction {
  /** The objects that it was looked for on. */
  holders: ObjectValue[];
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
}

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
  /** A list that is walked as it grows, so that the shortest name for a function comes first. */
  readonly #visits: Visit[] = [];
  #done = 0;
  readonly #seen = new Set<string>();
  /** Those whose code was found. */
  readonly #instances = new Set<DeclaredValue>();

  constructor(
    readonly reader: DeclarationReader,
    readonly evaluator: PackageEvaluator,
    declared: DeclaredValue,
    exported: Values,
  ) {
    const whole = objectsIn(exported);
    // Declarations often say `export default` of CommonJS, and `export =` of an ES module.
    const withDefault = objectsIn(mergeValues([whole, readKey(whole, 'default')]));
    const isWhole = declared.name !== undefined;
    this.#visits.push({
      declared,
      code: isWhole ? withDefault : whole,
      names: isWhole ? [declared.name!] : [],
    });
    const declaredDefault = isWhole ? undefined : declared.members.get('default')?.value();
    if (declaredDefault && withDefault.length === whole.length) {
      this.#visits.push({
        declared: declaredDefault,
        code: whole,
        names: [declaredDefault.name ?? 'default'],
      });
    }
    this.#walk();
    // The list grows, as the methods of one class return another.
    for (const pair of this.pairs) this.#followResult(pair);
  }

  /** Those of the package's own that no way led to. */
  get missing(): MissingFunction[] {
    const settled = new Set(this.pairs.flatMap(({ signatures }) => signatures.map(({ node }) => node)));
    return this.#missing.filter(({ signatures }) => {
      const isOpen = signatures.some(({ node, module }) => !settled.has(node) && this.#isOwn(module));
      for (const { node } of signatures) settled.add(node);
      return isOpen;
    });
  }

  #isOwn(module: Module): boolean {
    return !this.reader.finder.moduleReader.isThirdParty(module);
  }

  #walk(): void {
    for (; this.#done < this.#visits.length; this.#done++) {
      const visit = this.#visits[this.#done];
      const { declared, code, names } = visit;
      this.#pair(visit);
      for (const [key, member] of declared.members) this.#addMember(visit, key, member);
      if (!declared.instance) continue;
      const instances = code.flatMap((constructor) => this.evaluator.instancesOf(constructor));
      this.#addInstance(declared.instance(), [...instances, ...objectsIn(readKey(code, 'prototype'))], names);
    }
  }

  #pair({
    declared: { signatures, unreadableType },
    holders = [],
    code,
    names,
    isOptional,
    isInherited,
  }: Visit): void {
    if (signatures.length === 0 && !unreadableType) return;
    const name = names.slice(-2).join('.');
    const closures = code.flatMap((fn) => throughWrappers(fn, this.forwarders)).flatMap(closuresOf);
    if (closures.length === 0 && !isOptional) this.#missing.push({ name, signatures, holders });
    for (const closure of closures) {
      // Other objects may have the same code with other type arguments.
      const isGeneric = isInherited || (!closure.factory && mayBeMadeAgain(closure.node));
      const own =
        isGeneric ?
          signatures.map((signature) => ({ ...signature, typeArguments: NO_ARGUMENTS }))
        : signatures;
      this.pairs.push({ name, signatures: own, unreadableType, closure, isMember: holders.length > 0 });
    }
  }

  #isNew(identity: string, code: ObjectValue[]): boolean {
    const key = `${identity} ${code.map(idOf)}`;
    const isNew = !this.#seen.has(key);
    this.#seen.add(key);
    return isNew;
  }

  #addInstance(declared: DeclaredValue, code: ObjectValue[], names: string[]): void {
    if (code.length > 0) this.#instances.add(declared);
    if (this.#isNew(`instance ${idOf(declared)}`, code)) this.#visits.push({ declared, code, names });
  }

  #addMember(holder: Visit, key: string, member: DeclaredMember): void {
    const { identity, owner, kind, isOptional, setter } = member;
    const isInherited = holder.isInherited || holder.code.some(({ properties }) => !properties.has(key));
    const names = [...(owner === undefined ? holder.names : [owner]), key];
    const setters = setter ? settersOf(holder.code, key) : [];
    if (setter && this.#isNew(`set ${identity}`, setters)) {
      const declared = declaredValue({ signatures: [setter] });
      // A plain field does for a setter.
      this.#visits.push({
        declared,
        code: setters,
        names,
        isOptional: isOptional || !isSetterSignature(setter),
        isInherited,
      });
    }

    const code = objectsIn(readKey(holder.code, key));
    if (!this.#isNew(identity, code)) return;
    const value = member.value();
    if (key === 'default' && names.length === 1) names[0] = value.name ?? key;
    // Of a property that is not found, only its own code is missed. Its value may well be a caller's.
    const declared =
      code.length === 0 && kind === 'property' ? declaredValue({ signatures: value.signatures }) : value;
    this.#visits.push({ declared, holders: holder.code, code, names, isOptional, isInherited });
  }

  /** Users may get the instances of a class from a function, where they cannot name the class. */
  #followResult({ signatures, closure }: FunctionPair): void {
    for (const returned of signatures.flatMap((signature) => this.reader.returnedClass(signature) ?? [])) {
      const instance = this.reader.instanceOf(returned);
      if (this.#instances.has(instance) || !this.#isOwn(returned.module) || isHidden(returned)) continue;
      const results = this.evaluator.resultsOf(closure).filter(({ prototypes }) => prototypes.length > 0);
      if (results.length > 0) this.#addInstance(instance, results, [returned.name]);
      this.#walk();
    }
  }
}

const isSetterSignature = ({ node }: DeclaredSignature): boolean => 'params' in node;
