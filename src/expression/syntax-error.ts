/** A longer text is quoted only around the mistake. */
const MAX_QUOTED_LENGTH = 100;

/** How much of the line is quoted on each side. */
const CONTEXT_LENGTH = 50;

/** The text to quote, and where in it the offset lies. */
function locate(source: string, offset: number): string {
  if (source.length <= MAX_QUOTED_LENGTH && !source.includes('\n')) {
    return `"${source}" at column ${offset + 1}`;
  }
  // Empty lines at the end would leave nothing to quote.
  const lines = source.trimEnd().slice(0, offset).split('\n');
  const before = lines.at(-1)!;
  const [after] = source.slice(offset, offset + CONTEXT_LENGTH).split('\n');
  const excerpt = before.slice(-CONTEXT_LENGTH) + after;
  return `"…${excerpt.trim()}…" at line ${lines.length}, column ${before.length + 1}`;
}

export function syntaxError(source: string, offset: number, expected: string): SyntaxError {
  const message = `Invalid type expression ${locate(source, offset)}: expected ${expected}.`;
  return Object.assign(new SyntaxError(message), { code: 'ERR_INVALID_TYPE_EXPRESSION' });
}
