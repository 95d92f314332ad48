export interface Token {
  /** A `mark` is an operator or any other character. One with no meaning is left for the parser to refuse. */
  type: 'name' | 'number' | 'string' | 'mark' | 'end';
  /** A string keeps its quotes. */
  text: string;
  /** Its offset in the source. */
  start: number;
  /** What a message shows before it: the space in the source, without comments. */
  space: string;
}

// Space, a comment, a quoted string, a word, or a mark. A word that starts with a digit may have a fraction and a
// signed exponent.
const TOKEN =
  /([\t-\r ]+)|(\/\/.*|\/\*[^]*?\*\/ *)|("[^"]*"|'[^']*')|((?:\d[\d_]*\.(?=\d))?(?:\d[\d_]*[eE][+-](?=\d))?[\w$\x80-\uffff]+)|\.\.\.|=>|[<>]=|\S/g;

/** The value of a word such as `0.5`, `1e6`, `0xff`, `1_000` or `5n`. */
export function numberIn(word: string): number | bigint | undefined {
  if (!/^\d[\w.+-]*$/.test(word)) return undefined;
  const digits = word.replaceAll('_', '');
  if (/^(0|[1-9]\d*|0x[\da-f]+)n$/.test(digits)) return BigInt(digits.slice(0, -1));
  return Number.isNaN(Number(digits)) ? undefined : Number(digits);
}

function tokenType(quotedString: string | undefined, word: string | undefined): Token['type'] {
  if (quotedString) return 'string';
  if (!word) return 'mark';
  if (numberIn(word) !== undefined) return 'number';
  return /[.+-]/.test(word) ? 'mark' : 'name';
}

/** The last token is always the end. */
export function tokenize(source: string): Token[] {
  const tokens: Token[] = [];
  let space = '';
  for (const match of source.matchAll(TOKEN)) {
    const [text, blanks = '', comment, quotedString, word] = match;
    space += blanks;
    if (blanks || comment) continue;
    tokens.push({ type: tokenType(quotedString, word), text, start: match.index, space });
    space = '';
  }
  tokens.push({ type: 'end', text: '', start: source.length, space });
  return tokens;
}
