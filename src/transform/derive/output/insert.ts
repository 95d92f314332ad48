// Puts a statement at the top of a function's body. No line of the body moves.
import type MagicString from 'magic-string';
import type { Node } from '../../source/syntax.js';
import type { FunctionNode } from '../functions/find-functions.js';
import type { Move } from './argument-access.js';

/** Blanks and comments are passed over, since those may hold a `=>`. */
const UP_TO_ARROW = /(?:\/\*[^]*?\*\/|\/\/.*|[^=])*=>/y;

function afterArrow(fn: FunctionNode, code: string): number {
  UP_TO_ARROW.lastIndex = (fn.returnType ?? fn.params.at(-1))!.end;
  UP_TO_ARROW.exec(code);
  return UP_TO_ARROW.lastIndex;
}

const isDirective = (statement: Node): boolean =>
  statement.type === 'ExpressionStatement' && typeof statement.directive === 'string';

/** The first statement that is no directive. */
export function firstStatement({ body }: FunctionNode): Node | undefined {
  return body?.type === 'BlockStatement' ? body.body.find((statement) => !isDirective(statement)) : undefined;
}

/** `(pattern = fallback) => {` becomes `(name = void 0) => { var { 0: pattern = fallback } = [name];`. */
function moveParameter(
  { parameter, name }: Move,
  to: number,
  text: MagicString,
  isTypeScript: boolean,
): void {
  const { node, target, initializer } = parameter;
  // A type stays where it is, and so does the `length` of the function.
  const typeStart = (target as { typeAnnotation?: Node | null }).typeAnnotation?.start;
  const isOptional = (target as { optional?: boolean }).optional;
  const nameEnd =
    isOptional ? text.original.lastIndexOf('?', typeStart ?? target.end) : (typeStart ?? target.end);
  text.appendLeft(target.start, name);
  text.prependRight(target.start, ' var { 0: ');
  text.move(target.start, nameEnd, to);
  if (initializer) {
    text.move(target.end, node.end, to);
    text.prependRight(node.end, isTypeScript ? ' = void 0 as any' : ' = void 0');
  }
  text.appendLeft(initializer ? node.end : nameEnd, ` } = [${name}];`);
}

export function insertAtTop(
  fn: FunctionNode,
  statement: string,
  moves: Move[],
  text: MagicString,
  isTypeScript: boolean,
): void {
  const body = fn.body!;
  let top: number;
  if (body.type === 'BlockStatement') {
    const directive = body.body.filter(isDirective).at(-1);
    top = directive?.end ?? body.start + '{'.length;
    const separator = directive && text.original[top - 1] !== ';' ? ';' : '';
    text.appendLeft(top, `${separator} ${statement}`);
  } else {
    top = afterArrow(fn, text.original);
    // The expression may start on the next line, where a bare `return` would end.
    text.appendLeft(top, ` { ${statement}`).prependRight(top, ' return (').prependLeft(fn.end, '); }');
  }
  for (const move of moves) moveParameter(move, top, text, isTypeScript);
}
