import type { Arity, TypeNode } from '../expression/syntax-tree.js';
import { type ClassInfo, descendsFromName, kindsWhere } from '../value/class-info.js';
import { classOfObject } from '../value/class-of.js';
import type { Test } from '../value/inspect.js';
import { isObject, type Kinds } from '../value/kinds.js';
import { isArrayOf, suspectItems } from './array-matcher.js';
import { isKeyword, keywordTest } from './keywords.js';
import type { Description, Matcher } from './matcher.js';

/** The alternatives of an expression by their form, so that a value's class is looked up once for all. */
interface Alternatives {
  /** Classes and keywords. A keyword also matches a class of its name. */
  names: string[];
  ancestors: string[];
  literals: string[];
  /** The item type of each array. */
  items: Matcher[];
}

function addAlternatives(node: TypeNode, alternatives: Alternatives): void {
  switch (node.type) {
    case 'name':
      alternatives.names.push(node.name);
      break;
    case 'instanceof':
      alternatives.ancestors.push(node.name);
      break;
    case 'literal':
      alternatives.literals.push(node.value);
      break;
    case 'array':
      alternatives.items.push(new ExpressionMatcher(node.itemText, node.item));
      break;
    case 'union':
      for (const member of node.members) addAlternatives(member, alternatives);
      break;
    default:
      node satisfies never;
  }
}

const NONE: readonly never[] = [];

/** An array that has grown keeps room to grow further, and a copy of it does not. */
const trimmed = <Item>(list: Item[]): readonly Item[] => (list.length > 0 ? list.slice() : NONE);

/** The cache holds thousands of these, and an instance takes half the memory that closures would. */
export class ExpressionMatcher implements Matcher {
  readonly kinds: Kinds;
  readonly arity: Arity;
  readonly #text: string;
  readonly #names: readonly string[];
  readonly #keywordTests: readonly Test[];
  readonly #ancestors: readonly string[];
  readonly #literals: readonly unknown[];
  readonly #items: readonly Matcher[];
  /** Spares the search when the same class comes again. */
  #lastAcceptedName: string | undefined;

  constructor(text: string, node: TypeNode, arity: Arity = 'required') {
    const alternatives: Alternatives = { names: [], ancestors: [], literals: [], items: [] };
    addAlternatives(node, alternatives);
    const { names, ancestors, literals, items } = alternatives;

    this.kinds = kindsWhere((info) => names.includes(info.lowerName));
    this.arity = arity;
    this.#text = text;
    this.#names = trimmed(names);
    this.#keywordTests = trimmed(names.filter(isKeyword).map(keywordTest));
    this.#ancestors = trimmed(ancestors);
    this.#literals = trimmed(literals);
    this.#items = trimmed(items);
  }

  // Engines inline this only while it is short, so each rarer form is a call.
  test(value: unknown): boolean {
    if (this.#keywordTests.length > 0 && this.#passesKeyword(value)) return true;
    if (!isObject(value)) return this.#literals.includes(value);
    if (this.#items.length > 0 && this.#acceptsItemsOf(value)) return true;
    const info = classOfObject(value);
    return info.lowerName === this.#lastAcceptedName || this.#acceptsClass(info);
  }

  #passesKeyword(value: unknown): boolean {
    for (const test of this.#keywordTests) {
      if (test(value)) return true;
    }
    return false;
  }

  #acceptsItemsOf(value: unknown): boolean {
    for (const item of this.#items) {
      if (isArrayOf(item, value)) return true;
    }
    return false;
  }

  #acceptsClass(info: ClassInfo): boolean {
    if (this.#names.includes(info.lowerName)) {
      this.#lastAcceptedName = info.lowerName;
      return true;
    }
    if (info.standIn && this.#names.includes(info.standIn.lowerName)) return true;
    return this.#ancestors.some((name) => descendsFromName(info, name));
  }

  describe(): Description {
    const hasOnlyValues = this.#names.every((name) => name === 'null' || name === 'undefined');
    return {
      label: this.#text,
      phrase: `string expression "${this.#text}"`,
      names: this.#names,
      mentions: this.#names,
      isLiteral: hasOnlyValues && this.#ancestors.length === 0 && this.#items.length === 0,
      suspects: (value) => this.#items.flatMap((item) => suspectItems(item, value)),
    };
  }
}
