import { syntaxError } from './syntax-error.js';
import { depthOf, type Expression, type TypeNode, type UnionNode } from './syntax-tree.js';
import { type Token, tokenize } from './tokenizer.js';

const MAX_LENGTH = 10_000;
const MAX_DEPTH = 64;

/** How much of an expression that is too long its error quotes. */
const EXCERPT_LENGTH = 64;

/** Recursive descent. Each `parse` method has a twin of the same name in `infer/parser.ts`. */
class Parser {
  readonly #source: string;
  readonly #tokens: Token[];
  #position = 0;
  #openGroups = 0;

  constructor(source: string) {
    this.#source = source;
    this.#tokens = tokenize(source);
  }

  /** expression = [ "..." ] union [ "?" ] */
  parseExpression(): Expression {
    const isRest = this.#eat('...');
    const root = this.#parseUnion();
    // Bars and spaces alone are well-formed, and accept nothing.
    if (root.members.length === 0 && (isRest || !this.#atEnd())) throw this.#expected('a type');

    const isOptional = this.#eat('?');
    if (!this.#atEnd()) throw this.#expected(isOptional ? 'the end' : '"|" or the end');
    if (isOptional) root.members.push({ type: 'name', name: 'undefined' });

    if (isRest) return { root, arity: 'rest' };
    return { root, arity: isOptional ? 'optional' : 'required' };
  }

  /** union = [ term ] { "|" [ term ] } */
  #parseUnion(): UnionNode {
    const members: TypeNode[] = [];
    do {
      if (!this.#atEndOfAlternative()) members.push(this.#parseTerm());
    } while (this.#eat('|'));
    return { type: 'union', members };
  }

  /** term = primary { "[" "]" } */
  #parseTerm(): TypeNode {
    const { start } = this.#peek();
    let term = this.#parsePrimary();
    while (this.#at('[')) {
      this.#checkDepth(depthOf(term) + 1);
      const bracket = this.#take();
      term = { type: 'array', item: term, itemText: this.#source.slice(start, bracket.start) };
      this.#expect(']');
    }
    return term;
  }

  /** primary = group | quoted string | "instanceof" name | name */
  #parsePrimary(): TypeNode {
    if (this.#eat('(')) return this.#parseGroup();
    if (this.#peek().type === 'string') return { type: 'literal', value: this.#take().text.slice(1, -1) };
    if (this.#at('"') || this.#at("'")) throw this.#expected('a closing quote');

    const name = this.#parseName('a type');
    if (name === 'instanceof') return { type: 'instanceof', name: this.#parseName('a name') };
    return { type: 'name', name };
  }

  /** group = "(" union ")" */
  #parseGroup(): UnionNode {
    this.#openGroups++;
    this.#checkDepth(this.#openGroups);
    const union = this.#parseUnion();
    if (union.members.length === 0) throw this.#expected('a type');
    this.#expect(')');
    this.#openGroups--;
    return union;
  }

  #parseName(expected: string): string {
    if (this.#peek().type !== 'name') throw this.#expected(expected);
    return this.#take().text.toLowerCase();
  }

  #peek(): Token {
    return this.#tokens[this.#position];
  }

  #take(): Token {
    const token = this.#peek();
    this.#position++;
    return token;
  }

  #at(mark: string): boolean {
    return this.#peek().text === mark;
  }

  #atEnd(): boolean {
    return this.#peek().type === 'end';
  }

  #atEndOfAlternative(): boolean {
    return this.#at('|') || this.#at(')') || this.#at('?') || this.#atEnd();
  }

  /** Takes the mark if it is next, and says whether it was. */
  #eat(mark: string): boolean {
    const isNext = this.#at(mark);
    if (isNext) this.#take();
    return isNext;
  }

  #expect(mark: string): void {
    if (!this.#eat(mark)) throw this.#expected(`"${mark}"`);
  }

  #checkDepth(depth: number): void {
    if (depth > MAX_DEPTH) throw this.#expected(`at most ${MAX_DEPTH} levels`);
  }

  #expected(what: string): SyntaxError {
    return syntaxError(this.#source, this.#peek().start, what);
  }
}

/** Throws a `SyntaxError` for a malformed expression. The empty one means `any`. */
export function parse(source: string): Expression {
  if (source.length > MAX_LENGTH) {
    throw syntaxError(source.slice(0, EXCERPT_LENGTH), MAX_LENGTH, `at most ${MAX_LENGTH} characters`);
  }
  return new Parser(source || 'any').parseExpression();
}
