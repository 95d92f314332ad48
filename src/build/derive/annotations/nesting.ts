// The parser and the analysis of scopes are recursive, and a type can be nested deeply enough to exhaust their
// stacks. What is cut here lies far below the depth at which a type is given up with a note.
import { childrenOf } from '../../source/parse.js';
import type { Node } from '../../source/syntax.js';

const MAX_BRACKETS = 1000;
const MAX_NODES = 500;

const TOKEN = /\/\/.*|\/\*[^]*?\*\/|'(?:\\.|[^'\\\n])*'|"(?:\\.|[^"\\\n])*"|=>|(?<=\w)<|[([{}\])>;]/g;

const OPENING = new Set('([{<');
const CLOSING = new Set(')]};');

/** Blanks what lies inside too many brackets. No offset moves. The parser is native, and would end the process. */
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
      // These were comparisons.
      while (open.at(-1)?.bracket === '<') open.pop();
      if (token !== ';') close(index);
    }
  }
  return result + code.slice(result.length);
}

/** Makes `unknown` of each type that lies inside too many others, as in `string[][][]…`. */
export function cutDeepTypes(root: Node): void {
  const pending = [{ node: root, depth: 0 }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { node, depth } = next;
    const isType = /^TS(\w+Type|TypeLiteral|TypeReference|TypeOperator)$/.test(node.type);
    if (isType && depth > MAX_NODES) Object.assign(node, { type: 'TSUnknownKeyword' });
    for (const child of childrenOf(node)) pending.push({ node: child, depth: depth + 1 });
  }
}
