import type { Arity } from '../expression/syntax-tree.js';
import { type ClassInfo, descendsFromName, kindsWhere } from '../value/class-info.js';
import { classOfObject } from '../value/class-of.js';
import { isObject, type Kinds } from '../value/kinds.js';
import { passesAnyTest, type Predicate } from '../value/safe-reads.js';
import { describeText, type Description } from './description.js';
import type { Matcher } from './matcher.js';
import { blameByKeys, describeUnion, passesAny } from './union-matcher.js';
import type { Walk } from './walk.js';

/** The members of an expression's union, grouped by form, so that a value's class is looked up only once. */
export interface Alternatives {
  /** The kinds that are accepted whole, beside those that the names cover. */
  kinds: Kinds;
  /** Classes and keywords. A keyword also matches a class of its name. */
  names: string[];
  keywordTests: Predicate[];
  /** The names of the classes whose subclasses pass too. */
  ancestors: string[];
  literals: unknown[];
  /** True while there is nothing but literals, `null`, `undefined` and parts. */
  isLiteral: boolean;
  /** The matchers of all other members, such as arrays, objects and bounds. */
  parts: Matcher[];
}

const NONE: readonly never[] = [];

/** Saves memory: an array that was built by `push` has spare capacity, and a copy of it does not. */
const trimmed = <Item>(list: Item[]): readonly Item[] => (list.length > 0 ? list.slice() : NONE);

/** Up to this many literals, a search is as fast as a Set, and much smaller. */
const FEW_LITERALS = 8;

/** The cache holds thousands of these, and an instance takes half the memory that closures would. */
export class ExpressionMatcher implements Matcher {
  readonly kinds: Kinds;
  readonly arity: Arity;
  readonly fallback: unknown;
  readonly #text: string;
  readonly #names: readonly string[];
  readonly #keywordTests: readonly Predicate[];
  readonly #ancestors: readonly string[];
  readonly #literals: readonly unknown[] | Set<unknown>;
  readonly #isLiteral: boolean;
  readonly #parts: readonly Matcher[];
  /** A one-entry cache, since the same class usually comes again. */
  #lastAcceptedName: string | undefined;

  constructor(text: string, alternatives: Alternatives, arity: Arity, fallback: unknown) {
    const { kinds, names, keywordTests, ancestors, literals, isLiteral, parts } = alternatives;
    this.kinds = kinds | kindsWhere((info) => names.includes(info.lowerName));
    this.arity = arity;
    this.fallback = fallback;
    this.#text = text;
    this.#names = trimmed(names);
    this.#keywordTests = trimmed(keywordTests);
    this.#ancestors = trimmed(ancestors);
    this.#literals = literals.length > FEW_LITERALS ? new Set(literals) : trimmed(literals);
    this.#isLiteral = isLiteral;
    this.#parts = trimmed(parts);
  }

  // Engines inline this only while it is short, so each rarer form is a call.
  test(value: unknown, walk?: Walk): boolean {
    if (this.#keywordTests.length > 0 && passesAnyTest(this.#keywordTests, value)) return true;
    if (this.#parts.length > 0 && passesAny(this.#parts, value, walk)) return true;
    if (!isObject(value)) return this.#hasLiteral(value);
    const info = classOfObject(value);
    return info.lowerName === this.#lastAcceptedName || this.#acceptsClass(info);
  }

  #hasLiteral(value: unknown): boolean {
    const literals = this.#literals;
    return Array.isArray(literals) ? literals.includes(value) : (literals as Set<unknown>).has(value);
  }

  #acceptsClass(info: ClassInfo): boolean {
    if (this.#names.includes(info.lowerName)) {
      this.#lastAcceptedName = info.lowerName;
      return true;
    }
    if (info.polyfill && this.#names.includes(info.polyfill.lowerName)) return true;
    return this.#ancestors.some((name) => descendsFromName(info, name));
  }

  describe(): Description {
    const description = describeText(this.#text, this.#names);
    description.isLiteral = this.#isLiteral;
    description.choices = [...this.#literals];
    if (this.#parts.length === 0) return description;

    const parts = this.#parts.map((part) => part.describe());
    const hasChoice = parts.length > 1 || !this.#isLiteral;
    if (!hasChoice && this.#names.length + description.choices.length === 0) {
      description.resolved = parts[0].resolved;
      description.hasAnyKey = parts[0].hasAnyKey;
    }
    return describeUnion(description, this.#parts, parts, hasChoice ? blameByKeys : undefined);
  }
}
