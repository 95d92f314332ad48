// The forms in which tsc, Babel, swc, esbuild and Rollup write a module as CommonJS.
import { type Call, closest, isFunction, keyName, type Node, type NodeOf } from '../source/syntax.js';

/** The helpers that compilers wrap around a `require`, so that its result has a `default`. */
const INTEROP_HELPER =
  /^(__import(Default|Star)|__toESM|_interop(Require|_require_)?(Default|Wildcard|Namespace)\w*)\$?\d*$/i;

/** The name of a helper, which may be a member of a package of them, as in `tslib.__importStar`. */
export function helperName({ callee }: Call): string {
  const node = callee.type === 'SequenceExpression' ? callee.expressions.at(-1)! : callee;
  if (node.type === 'Identifier') return node.name;
  if (node.type !== 'MemberExpression') return '';
  const key = keyName(node.property, node.computed) ?? '';
  return key === '_' && node.object.type === 'Identifier' ? node.object.name : key;
}

export const isInterop = (call: Call): boolean =>
  call.arguments.length > 0 && INTEROP_HELPER.test(helperName(call));

/** Compilers list the exports for Node in a branch that never runs: `0 && (module.exports = …)`. */
export function isDeadCode(node: Node): boolean {
  const isDead = (around: Node): boolean =>
    around.type === 'LogicalExpression' &&
    around.operator === '&&' &&
    around.left.type === 'Literal' &&
    around.left.value === 0;
  return closest(node, isDead) !== undefined;
}

/** What a getter returns, if it does nothing else. */
export function returnedBy(getter: Node | undefined): Node | undefined {
  if (!getter || !isFunction(getter)) return undefined;
  const { body } = getter as NodeOf<'ArrowFunctionExpression'>;
  if (body.type !== 'BlockStatement') return body;
  const [first] = body.body;
  return first?.type === 'ReturnStatement' ? (first.argument ?? undefined) : undefined;
}

/** From an object of functions, what each returns. */
export function gettersIn(object: Node | undefined): Map<string | undefined, Node | undefined> {
  const properties = object?.type === 'ObjectExpression' ? object.properties : [];
  return new Map(
    properties.map((entry) =>
      entry.type === 'Property' ?
        [keyName(entry.key, entry.computed), returnedBy(entry.value)]
      : [undefined, undefined],
    ),
  );
}

/** How Babel and Rollup write `export *`: a loop that gives `exports` a getter for each key of a module. */
const COPYING_LOOP =
  /^Object\.keys\((?<module>[\w$]+)\)\.forEach\(function \((?<key>\w+)\) {[^]{0,400}defineProperty\(exports, \k<key>, {[^]{0,100}return \k<module>\[\k<key>\];[\s});]*$/;

/** The module whose exports a statement copies, if it is such a loop. */
export function copiedBy(statement: Node, code: string): Node | undefined {
  const call = statement.type === 'ExpressionStatement' ? statement.expression : undefined;
  if (call?.type !== 'CallExpression' || !COPYING_LOOP.test(code.slice(call.start, call.end))) {
    return undefined;
  }
  const keys = (call.callee as NodeOf<'MemberExpression'>).object as Call;
  return keys.arguments[0];
}
