// Finds positions in a list of arguments or parameters, whose parentheses and commas have no nodes in the syntax tree.
import type { Node } from '../../source/syntax.js';

const COMMENT_OR_PUNCTUATION = /\/\*[^]*?\*\/|\/\/.*|[(,)]/g;

/** The parentheses and the commas between two offsets, where no node stands. */
export function punctuationIn(code: string, start: number, end: number): { sign: string; offset: number }[] {
  return [...code.slice(start, end).matchAll(COMMENT_OR_PUNCTUATION)]
    .filter(([found]) => found.length === 1)
    .map(({ 0: sign, index }) => ({ sign, offset: start + index }));
}

/** Where the item that follows a comma starts, with its parentheses. */
export function afterComma(start: number, end: number, code: string): number {
  const { offset } = punctuationIn(code, start, end).find(({ sign }) => sign === ',')!;
  return offset + (code[offset + 1] === ' ' ? ', ' : ',').length;
}

interface ListBounds {
  /** `start` and `end` are just inside the list's parentheses. */
  start: number;
  end: number;
  /** What must go before a further item. */
  separator: string;
}

/** The list lies between `after` and `before`. `undefined` where there is none, as in `new Point`. */
export function boundsOfList(
  items: Node[],
  after: number,
  before: number,
  code: string,
): ListBounds | undefined {
  const opening = punctuationIn(code, after, items[0]?.start ?? before).find(({ sign }) => sign === '(');
  if (!opening) return undefined;
  const closing = punctuationIn(code, items.at(-1)?.end ?? opening.offset, before);
  const hasComma = items.length === 0 || closing.some(({ sign }) => sign === ',');
  return { start: opening.offset + 1, end: closing.at(-1)!.offset, separator: hasComma ? '' : ', ' };
}
