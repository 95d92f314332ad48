// Puts statements at the top of a function's body. No line of the file moves.
import type MagicString from 'magic-string';
import { closest, isDirective, type Node } from '../../source/syntax.js';
import type { DeclaredParameter } from '../annotations/parameter-syntax.js';
import type { FunctionNode } from '../functions/find-functions.js';
import { punctuationIn } from './lists.js';

/** Makes Istanbul and Vitest ignore the next statement. `@preserve` stops compilers from dropping the comment. */
export const COVERAGE_HINT = '/* istanbul ignore next -- typeof-args, @preserve */';

/** Matches up to an arrow's `=>`. Comments are skipped whole, since they may contain a `=>` too. */
const UP_TO_ARROW = /(?:\/\*[^]*?\*\/|\/\/.*|[^=])*=>/y;

function afterArrow(fn: FunctionNode, code: string): number {
  UP_TO_ARROW.lastIndex = (fn.returnType ?? fn.params.at(-1))?.end ?? fn.start;
  UP_TO_ARROW.exec(code);
  return UP_TO_ARROW.lastIndex;
}

/** Turns an arrow into a `function`, so that checks can read `arguments` and the parameters can stay as they are. */
export function turnIntoFunction(arrow: FunctionNode, text: MagicString): void {
  const end = afterArrow(arrow, text.original);
  text.remove(end - (text.original[end - 3] === ' ' ? ' =>' : '=>').length, end);
  if (arrow.async) text.appendLeft(arrow.start + 'async'.length, ' function');
  else text.appendRight(arrow.start, 'function ');
  // Unlike an arrow, a function could be called by a next line that starts with a parenthesis.
  const statement = closest(arrow, ({ type }) => /(Statement|Declaration|Definition)$/.test(type));
  if (statement?.end === arrow.end) text.prependRight(arrow.end, ';');
}

/** `(pattern = fallback) => {` becomes `(name = void 0) => { var { 0: pattern = fallback } = [name];`. */
export function moveParameter(
  parameter: DeclaredParameter,
  name: string,
  to: number,
  text: MagicString,
  isTypeScript: boolean,
): void {
  const { node, target, initializer } = parameter;
  // The type annotation stays on the parameter. A default leaves `= void 0` behind, to keep the function's `length`.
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

function returnAtArrow(arrow: FunctionNode, top: number, text: MagicString): void {
  // Where the expression starts on the next line, a bare `return` would end before it.
  const isOnLine = /^[ (]*$/.test(text.original.slice(top, arrow.body!.start));
  text.prependRight(top, isOnLine ? ` return${text.original[top] === ' ' ? '' : ' '}` : ' return (');
  text.prependLeft(arrow.end, isOnLine ? '; }' : '); }');
}

/**
 * The coverage-safe form of `returnAtArrow`. Coverage counts an arrow's expression as a statement, so `return` must be
 * on the expression's line, and the parentheses around it are blanked out.
 */
function returnAtExpression(arrow: FunctionNode, top: number, text: MagicString): void {
  const body = arrow.body!;
  const before = punctuationIn(text.original, top, body.start);
  const after = punctuationIn(text.original, body.end, arrow.end);
  for (const { offset } of [...before, ...after]) text.update(offset, offset + 1, ' ');
  text.prependRight(body.start, ' return ');
  // The trailing space makes a compiler map the end of the block to the expression, and not to the code after it.
  text.prependLeft(arrow.end, ' } ');
}

const endsInBlock = (statement: Node): boolean =>
  statement.type === 'IfStatement' ?
    endsInBlock(statement.alternate ?? statement.consequent)
  : statement.type === 'BlockStatement';

/** Inserts the statements after `guard`, or else after the directives, and returns their offset. */
export function insertAtTop(
  fn: FunctionNode,
  guard: Node | undefined,
  statements: string,
  text: MagicString,
  isCoverageSafe: boolean,
): number {
  const body = fn.body!;
  const checks = isCoverageSafe ? `${COVERAGE_HINT} { ${statements}` : statements;
  let top: number;
  if (body.type === 'BlockStatement') {
    const previous = guard ?? body.body.filter(isDirective).at(-1);
    top = previous?.end ?? body.start + '{'.length;
    const lacksSemicolon = previous && !endsInBlock(previous) && text.original[top - 1] !== ';';
    text.appendLeft(top, `${lacksSemicolon ? ';' : ''} ${checks}`);
  } else {
    top = afterArrow(fn, text.original);
    text.appendLeft(top, ` { ${checks}`);
    (isCoverageSafe ? returnAtExpression : returnAtArrow)(fn, top, text);
  }
  // The block closes to the right of the offset, so that it also holds the parameters that are moved there.
  if (isCoverageSafe) text.prependRight(top, ' }');
  return top;
}
