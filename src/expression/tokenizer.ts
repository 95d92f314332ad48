export interface Token {
  /** A `mark` is an ellipsis or any other character. One with no meaning is left for the parser to refuse. */
  type: 'name' | 'string' | 'mark' | 'end';
  /** A string keeps its quotes. */
  text: string;
  /** Its offset in the source. */
  start: number;
}

// A quoted string, a name, or a mark.
const TOKEN = /("[^"]*"|'[^']*')|([\w$\x80-\uffff]+)|\.\.\.|\S/g;

function toToken(match: RegExpExecArray): Token {
  const [text, quotedString, name] = match;
  if (quotedString) return { type: 'string', text, start: match.index };
  return { type: name ? 'name' : 'mark', text, start: match.index };
}

/** The last token is always the end. */
export function tokenize(source: string): Token[] {
  const tokens: Token[] = [];
  for (const match of source.matchAll(TOKEN)) tokens.push(toToken(match));
  tokens.push({ type: 'end', text: '', start: source.length });
  return tokens;
}
