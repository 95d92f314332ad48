// Compiles the named types given to `define` and `signature`. It finds which of them are recursive, so that only those
// pay for a `RecursiveWalk`.
import { parseExpression } from '../expression/parser.js';
import { syntaxError } from '../expression/syntax-error.js';
import {
  depthOf,
  type Expression,
  type ReferenceForm,
  sameValueParts,
  type TypeNode,
} from '../expression/syntax-tree.js';
import { classOrSubclassMatcher } from './class-matcher.js';
import { assertNotRest, compileSingle } from './compile.js';
import { expressionMatcher, type NameScope } from './from-syntax.js';
import { createMatcher, type Matcher } from './matcher.js';
import { namedMatcher, type RecursiveGroup, recursiveMatcher } from './named-matcher.js';
import { standardOf } from './standard-schema.js';
import { SIGNATURE_SCOPE } from './text-cache.js';
import { unionMatcher } from './union-matcher.js';

const THIS = 'this';

/** How many levels of a value a recursive walk may have on the stack. */
const LEVELS_ON_THE_STACK = 128;

/** Compiles a type that is no string, with subclasses passing for each class. */
function compileNonString(type: unknown): Matcher {
  const exact = compileSingle(type);
  if (Array.isArray(type) && type.length > 0) return unionMatcher(Array.from(type, compileNonString));
  return typeof type === 'function' && !standardOf(type) ? classOrSubclassMatcher(type, exact) : exact;
}

/** The names that a type applies to the value itself, and not to something in it. */
function sameValueReferences(node: TypeNode): ReferenceForm[] {
  return node.type === 'reference' ? [node] : sameValueParts(node).flatMap(sameValueReferences);
}

/** `this` is the type in whose text it stands. */
const resolveThis = (name: string, owner: string): string => (name === THIS ? owner : name);

export class Definitions {
  /** The levels of the deepest text. */
  depth = 1;
  readonly #definedNames: readonly string[];
  readonly #parsed = new Map<string, Expression & { source: string }>();
  readonly #group: RecursiveGroup = { maxDepth: LEVELS_ON_THE_STACK };
  /** Each name's own matcher, before it is wrapped to show the name in messages. `#named` has the wrapped ones. */
  readonly #bodies = new Map<string, Matcher>();
  readonly #named = new Map<string, Matcher>();
  /** The names that were met while their own text was being compiled. */
  readonly #recursive = new Set<string>();
  readonly #compiling = new Set<string>();
  readonly #acyclic = new Set<string>();

  /** Compiles every type at once, so that a mistake shows even in one that is not used. */
  constructor(types: [name: string, type: unknown][]) {
    this.#definedNames = [...types.map(([name]) => name), THIS];
    for (const [name, type] of types) {
      if (typeof type === 'string') this.#parse(name, type);
      else this.#named.set(name, namedMatcher(name, compileNonString(type), true));
    }
    for (const name of this.#parsed.keys()) this.#assertNoCycle(name, []);
    for (const name of this.#parsed.keys()) {
      this.#resolve(name);
      assertNotRest(this.#bodies.get(name)!);
    }
  }

  /** The matcher of an expression that uses these names. */
  define(text: string): Matcher {
    this.#parse(THIS, text);
    this.#assertNoCycle(THIS, []);
    const named = this.#resolve(THIS);
    const body = this.#bodies.get(THIS)!;
    if (!this.#recursive.has(THIS)) return body;
    return createMatcher({
      arity: body.arity,
      test: (value, walk) => named.test(value, walk),
      describe: () => ({ ...named.describe(), phrase: body.describe().phrase }),
    });
  }

  /** How a signature reads these names. */
  signatureScope(): NameScope {
    return {
      definedNames: this.#definedNames,
      resolve: (name) => (name === THIS ? SIGNATURE_SCOPE.resolve(name) : this.#resolve(name)),
    };
  }

  #parse(name: string, text: string): void {
    const expression = parseExpression(text, this.#definedNames);
    this.#parsed.set(name, { ...expression, source: text });
    this.depth = Math.max(this.depth, depthOf(expression.root));
    this.#group.maxDepth = Math.ceil(LEVELS_ON_THE_STACK / this.depth);
  }

  /** Throws for a name that comes back to itself with no step into the value, as `this|null` does. */
  #assertNoCycle(name: string, outerNames: string[]): void {
    const parsed = this.#parsed.get(name);
    if (!parsed || this.#acyclic.has(name)) return;
    const open = [...outerNames, name];
    for (const reference of sameValueReferences(parsed.root)) {
      const meant = resolveThis(reference.name, name);
      if (open.includes(meant)) {
        const expected = `"${reference.name}" only inside an object, an array or the like`;
        throw syntaxError(parsed.source, reference.start, expected);
      }
      this.#assertNoCycle(meant, open);
    }
    this.#acyclic.add(name);
  }

  #resolve(name: string): Matcher {
    const known = this.#named.get(name);
    if (known) return known;
    const { root, arity } = this.#parsed.get(name)!;
    const label = name === THIS ? root.text : name;

    if (this.#compiling.has(name)) {
      this.#recursive.add(name);
      this.#named.set(
        name,
        recursiveMatcher(label, () => this.#bodies.get(name)!, this.#group),
      );
    } else {
      this.#compiling.add(name);
      const resolve = (inner: string): Matcher => this.#resolve(resolveThis(inner, name));
      const body = expressionMatcher(root, arity, { definedNames: this.#definedNames, resolve });
      this.#bodies.set(name, body);
      if (!this.#recursive.has(name)) this.#named.set(name, namedMatcher(label, body, false));
    }
    return this.#named.get(name)!;
  }
}
