// Cuts off types that are nested deeply enough to overflow the stack of the parser or of the scope analysis. No check
// is lost, since the resolver gives up with a note at a much smaller depth.
import { childrenOf } from '../../source/parse.js';
import type { Node } from '../../source/syntax.js';

const MAX_BRACKETS = 1000;
const MAX_NODES = 500;

const TOKEN = /\/\/.*|\/\*[^]*?\*\/|'(?:\\.|[^'\\\n])*'|"(?:\\.|[^"\\\n])*"|=>|(?<=\w)<|[([{}\])>;]/g;

const OPENING = new Set('([{<');
const CLOSING = new Set(')]};');

/**
 * Blanks the text inside too many brackets, and keeps all offsets. A stack overflow in the native parser would end the
 * process, so this must happen before parsing.
 */
export function withoutDeepBrackets(code: string): string {
  const open: { bracket: string; end: number }[] = [];
  let result = '';
  function close(start: number): void {
    const innermost = open.pop();
    if (!innermost || open.length !== MAX_BRACKETS) return;
    const blanks = code.slice(innermost.end, start).replace(/./g, ' ');
    result += code.slice(result.length, innermost.end);
    result += innermost.bracket === '{' ? blanks : blanks.replace(' ', '0');
  }

  for (const { 0: token, index } of code.length > MAX_BRACKETS ? code.matchAll(TOKEN) : []) {
    if (OPENING.has(token)) open.push({ bracket: token, end: index + 1 });
    else if (token === '>' && open.at(-1)?.bracket === '<') close(index);
    else if (CLOSING.has(token)) {
      // A `<` that is still open here was a comparison, not a bracket.
      while (open.at(-1)?.bracket === '<') open.pop();
      if (token !== ';') close(index);
    }
  }
  return result + code.slice(result.length);
}

/** Replaces each type that is nested too deeply, as in `string[][][]…`, by `unknown`. */
export function cutDeepTypes(root: Node): void {
  const pending = [{ node: root, depth: 0 }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { node, depth } = next;
    const isType = /^TS(\w+Type|TypeLiteral|TypeReference|TypeOperator)$/.test(node.type);
    if (isType && depth > MAX_NODES) Object.assign(node, { type: 'TSUnknownKeyword' });
    for (const child of childrenOf(node)) pending.push({ node: child, depth: depth + 1 });
  }
}
