// A cursor over JavaScript text, which steps over spaces and comments.
/* exported Scanner, ParseError, NAME */

const NAME = /[\p{ID_Start}$_][\p{ID_Continue}$]*/uy;
const SPACE_AND_COMMENTS = /(?:\s+|\/\/.*|\/\*[^]*?\*\/)*/y;
const WORD_OR_CHARACTER = /[\p{ID_Continue}$]+|[^]/uy;

class ParseError extends Error {
  constructor(message, { start, end }) {
    super(message);
    this.start = start;
    this.end = end;
  }
}

/** Each `token` is a string or a sticky RegExp. */
class Scanner {
  /** Where the next token starts. */
  position = 0;
  /** Where the last token ended. */
  end = 0;

  constructor(text) {
    this.text = text;
    this.#skipSpace();
  }

  get isAtEnd() {
    return this.position === this.text.length;
  }

  /** The text of the token, if it comes next. */
  peek(token) {
    if (typeof token === 'string') return this.text.startsWith(token, this.position) ? token : undefined;
    token.lastIndex = this.position;
    return token.exec(this.text)?.[0];
  }

  /** As `peek`, and moves past it. */
  take(token) {
    const text = this.peek(token);
    if (text) {
      this.position += text.length;
      this.end = this.position;
      this.#skipSpace();
    }
    return text;
  }

  expect(token, description = `"${token}"`) {
    return this.take(token) ?? this.fail(`Expected ${description}.`);
  }

  /** Moves past the comma after an item of a list. The last item may have none. */
  endItem(closer) {
    if (!this.peek(closer)) this.expect(',', `"," or "${closer}"`);
  }

  spanFrom(start) {
    return { start, end: this.end };
  }

  /** Throws an error that marks what comes next. */
  fail(message) {
    const { length } = this.peek(WORD_OR_CHARACTER) ?? '';
    throw new ParseError(message, { start: this.position, end: this.position + length });
  }

  #skipSpace() {
    this.position += this.peek(SPACE_AND_COMMENTS).length;
    if (this.peek('/*')) this.fail('This comment is not closed.');
  }
}
