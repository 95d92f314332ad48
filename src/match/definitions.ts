// The names of `define` and `signature`.
import { parseExpression } from '../expression/parser.js';
import { syntaxError } from '../expression/syntax-error.js';
import {
  depthOf,
  type Expression,
  partsInPlace,
  type ReferenceForm,
  type Slot,
  type TypeNode,
} from '../expression/syntax-tree.js';
import { familyMatcher } from './class-matcher.js';
import { compileSingle, refuseRest } from './compile.js';
import { expressionMatcher, type Scope } from './from-syntax.js';
import { createMatcher, type Matcher } from './matcher.js';
import { type Family, namedMatcher, recursiveMatcher } from './named-matcher.js';
import { compileSignature, parameterMatcher, type Signature } from './signature.js';
import { standardOf } from './standard-schema.js';
import { SIGNATURE_SCOPE } from './text-cache.js';
import { unionMatcher } from './union-matcher.js';

const THIS = 'this';

/** How many levels of a value a recursive walk may have on the stack. */
const LEVELS_ON_THE_STACK = 128;

/** Compiles a type that is no string, with subclasses passing for each class. */
function compileGiven(type: unknown): Matcher {
  const exact = compileSingle(type);
  if (Array.isArray(type) && type.length > 0) return unionMatcher(Array.from(type, compileGiven));
  return typeof type === 'function' && !standardOf(type) ? familyMatcher(type, exact) : exact;
}

/** The names that a type applies to the value itself, and not to something in it. */
function referencesInPlace(node: TypeNode): ReferenceForm[] {
  return node.type === 'reference' ? [node] : partsInPlace(node).flatMap(referencesInPlace);
}

/** An optional parameter whose type is a name takes that type's fallback. */
function parameterWithFallback(slot: Slot, scope: Scope): Matcher {
  const { value, arity } = slot;
  const matcher = parameterMatcher(slot, scope);
  const fallback = value.type === 'reference' ? scope.resolve(value.name).fallback : undefined;
  if (arity !== 'optional' || fallback === undefined) return matcher;
  return createMatcher({
    kinds: matcher.kinds,
    arity,
    fallback,
    test: (found, walk) => matcher.test(found, walk),
    describe: () => matcher.describe(),
  });
}

/** `this` is the type in whose text it stands. */
const meantBy = (name: string, owner: string): string => (name === THIS ? owner : name);

export class Definitions {
  readonly #definedNames: readonly string[];
  readonly #written = new Map<string, Expression & { source: string }>();
  readonly #family: Family = { room: LEVELS_ON_THE_STACK };
  /** What each name stands for, with no name around it. */
  readonly #bodies = new Map<string, Matcher>();
  readonly #named = new Map<string, Matcher>();
  /** The names that were met while their own text was being compiled. */
  readonly #recursive = new Set<string>();
  readonly #compiling = new Set<string>();
  readonly #freeOfCircles = new Set<string>();

  /** Compiles every type at once, so that a mistake shows even in one that is not used. */
  constructor(types: [name: string, type: unknown][]) {
    this.#definedNames = [...types.map(([name]) => name), THIS];
    for (const [name, type] of types) {
      if (typeof type === 'string') this.#read(name, type);
      else this.#named.set(name, namedMatcher(name, compileGiven(type), true));
    }
    for (const name of this.#written.keys()) this.#refuseCircles(name, []);
    for (const name of this.#written.keys()) {
      this.#resolve(name);
      refuseRest(this.#bodies.get(name)!);
    }
  }

  /** The matcher of an expression that uses these names. */
  define(text: string): Matcher {
    this.#read(THIS, text);
    this.#refuseCircles(THIS, []);
    const named = this.#resolve(THIS);
    const body = this.#bodies.get(THIS)!;
    if (!this.#recursive.has(THIS)) return body;
    return createMatcher({
      arity: body.arity,
      test: (value, walk) => named.test(value, walk),
      describe: () => ({ ...named.describe(), phrase: body.describe().phrase }),
    });
  }

  /** A signature that uses these names. */
  signature(text: string): Signature {
    return compileSignature(text, this.signatureScope(), parameterWithFallback);
  }

  signatureScope(): Scope {
    return {
      definedNames: this.#definedNames,
      resolve: (name) => (name === THIS ? SIGNATURE_SCOPE.resolve(name) : this.#resolve(name)),
    };
  }

  #read(name: string, text: string): void {
    const expression = parseExpression(text, this.#definedNames);
    this.#written.set(name, { ...expression, source: text });
    const room = Math.ceil(LEVELS_ON_THE_STACK / depthOf(expression.root));
    this.#family.room = Math.min(this.#family.room, room);
  }

  /** Throws for a name that comes back to itself with no step into the value, as `this|null` does. */
  #refuseCircles(name: string, outerNames: string[]): void {
    const written = this.#written.get(name);
    if (!written || this.#freeOfCircles.has(name)) return;
    const open = [...outerNames, name];
    for (const reference of referencesInPlace(written.root)) {
      const meant = meantBy(reference.name, name);
      if (open.includes(meant)) {
        const expected = `"${reference.name}" only inside an object, an array or the like`;
        throw syntaxError(written.source, reference.start, expected);
      }
      this.#refuseCircles(meant, open);
    }
    this.#freeOfCircles.add(name);
  }

  #resolve(name: string): Matcher {
    const known = this.#named.get(name);
    if (known) return known;
    const { root, arity } = this.#written.get(name)!;
    const label = name === THIS ? root.text : name;

    if (this.#compiling.has(name)) {
      this.#recursive.add(name);
      this.#named.set(
        name,
        recursiveMatcher(label, () => this.#bodies.get(name)!, this.#family),
      );
    } else {
      this.#compiling.add(name);
      const resolve = (inner: string): Matcher => this.#resolve(meantBy(inner, name));
      const body = expressionMatcher(root, arity, { definedNames: this.#definedNames, resolve });
      this.#bodies.set(name, body);
      if (!this.#recursive.has(name)) this.#named.set(name, namedMatcher(label, body, false));
    }
    return this.#named.get(name)!;
  }
}
