import { MAX_LENGTH } from './limits.js';
import { syntaxError } from './syntax-error.js';
import type { TypeNode } from './syntax-tree.js';
import { type Token, tokenize } from './tokenizer.js';

const MAX_DEPTH = 64;

export type TypeParser = (cursor: Cursor) => TypeNode;

/** The parser's place among the tokens. It holds a text to the limits on length and depth. */
export class Cursor {
  /** The names that stand for other types, and not for classes. */
  readonly definedNames: readonly string[];
  readonly #parseType: TypeParser;
  readonly #source: string;
  readonly #tokens: Token[];
  #position = 0;
  #nesting = 0;

  constructor(source: string, definedNames: readonly string[], parseType: TypeParser) {
    if (source.length > MAX_LENGTH) {
      throw syntaxError(source, MAX_LENGTH, `at most ${MAX_LENGTH} characters`);
    }
    this.definedNames = definedNames;
    this.#parseType = parseType;
    this.#source = source;
    this.#tokens = tokenize(source);
  }

  peek(ahead = 0): Token {
    return this.#tokens[Math.min(this.#position + ahead, this.#tokens.length - 1)];
  }

  take(): Token {
    const token = this.peek();
    this.#position++;
    return token;
  }

  /** Whether these are the next tokens. */
  at(...texts: string[]): boolean {
    return texts.every((text, ahead) => this.peek(ahead).text === text);
  }

  /** Whether a name is next, and then these tokens. `skipped` tokens come before it. */
  atName(skipped: number, ...texts: string[]): boolean {
    const isFollowed = texts.every((text, ahead) => this.peek(skipped + 1 + ahead).text === text);
    return this.peek(skipped).type === 'name' && isFollowed;
  }

  atEnd(): boolean {
    return this.peek().type === 'end';
  }

  /** Takes the token if it is next, and says whether it was. */
  eat(text: string): boolean {
    const isNext = this.at(text);
    if (isNext) this.take();
    return isNext;
  }

  expect(text: string): void {
    if (!this.eat(text)) throw this.expected(`"${text}"`);
  }

  takeName(expected: string): string {
    if (this.peek().type !== 'name') throw this.expected(expected);
    return this.take().text;
  }

  atLineStart(): boolean {
    return this.peek().space.includes('\n');
  }

  /** Whether a line break is next, to serve as a separator. If so, adds a ";" to the text that messages quote. */
  eatLineBreak(): boolean {
    if (!this.atLineStart()) return false;
    this.peek().space = `;${this.peek().space}`;
    return true;
  }

  /** The text from `first` to the last token taken. Without `first`, the whole text with the space around it. */
  textFrom(first?: Token): string {
    const end = this.#position;
    const tokens = first ? this.#tokens.slice(this.#tokens.lastIndexOf(first, end), end) : this.#tokens;
    return tokens.map((token) => (token === first ? '' : token.space) + token.text).join('');
  }

  /** Grammar rules parse nested types through this method, which avoids circular imports of `parser.ts`. */
  parseType(): TypeNode {
    return this.#parseType(this);
  }

  /** Parses something that lies one level further in. */
  nested<Result>(parse: (cursor: Cursor) => Result): Result {
    this.#nesting++;
    this.checkDepth(this.#nesting);
    const result = parse(this);
    this.#nesting--;
    return result;
  }

  checkDepth(depth: number): void {
    if (depth > MAX_DEPTH) throw this.expected(`at most ${MAX_DEPTH} levels`);
  }

  expected(what: string, place = this.peek()): SyntaxError {
    return syntaxError(this.#source, place.start, what);
  }

  /** The error for TypeScript syntax that cannot be checked at run time. */
  unsupported(form: string, advice = 'the type written out'): SyntaxError {
    return this.expected(`${advice} in place of ${form}`);
  }
}
