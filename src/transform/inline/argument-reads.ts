// Source that reads, with no side effect, a value that a call would check.
import type { Function as FunctionNode } from 'oxc-parser';
import type { Library } from '../calls/library.js';
import { MAIN } from '../calls/names.js';
import { asNode, type Variable } from '../source/scopes.js';
import { closest, isWritten, type Node, outermost, parentOf, unwrap } from '../source/syntax.js';

export function readVariable(expression: Node | null | undefined, { scopes }: Library): string | undefined {
  const node = expression && unwrap(expression);
  return node?.type === 'Identifier' && scopes.variableOf(node) ? node.name : undefined;
}

/** Whether a use of `arguments` leaves it as it was. */
function isOnlyRead(use: Node, library: Library): boolean {
  const node = outermost(use);
  const parent = parentOf(node);
  if (parent.type === 'CallExpression')
    return parent.arguments[0] === node && library.targetOf(parent.callee) === MAIN;
  if (parent.type !== 'MemberExpression') return parent.type === 'SpreadElement';
  // `arguments[0]()` passes `arguments` on as `this`.
  const around = parentOf(outermost(parent));
  const isCalled =
    around.type === 'TaggedTemplateExpression' || ('callee' in around && unwrap(around.callee) === parent);
  return !isWritten(parent) && !isCalled;
}

const unchanged = new WeakMap<Variable, boolean>();

/** The parameter's name where it provably holds the argument: only then can V8 drop the `arguments` object. */
function parameterAt(index: number, use: Node, list: Variable, library: Library): string | undefined {
  const { scopes } = library;
  if (!unchanged.has(list)) {
    unchanged.set(
      list,
      list.references.every(({ identifier }) => isOnlyRead(asNode(identifier), library)),
    );
  }
  const fn = asNode(list.scope.block) as FunctionNode;
  const parameter = fn.params.filter((node) => node.type !== 'Identifier' || node.name !== 'this')[index];
  if (!unchanged.get(list) || parameter?.type !== 'Identifier' || !closest(use, (node) => node === fn.body)) {
    return undefined;
  }
  const variable = scopes.lookUp(parameter.name, use);
  return variable && variable.scope === list.scope && scopes.isFixed(variable) ? parameter.name : undefined;
}

/** Reads the items of `arguments`, of a rest parameter, or of an array literal of variables. */
export function argumentReader(expression: Node, library: Library): ((index: number) => string) | undefined {
  const node = unwrap(expression);
  if (node.type === 'ArrayExpression') {
    const names = node.elements.map((element) => readVariable(element, library));
    return names.every((name) => !!name) ? (index) => names[index] ?? '(void 0)' : undefined;
  }

  const list = library.scopes.variableOf(node);
  if (!list || !library.scopes.isFixed(list)) return undefined;
  const indexed = (index: number): string => `${list.name}[${index}]`;
  if (!list.defs.length) {
    // The top level of a script has no `arguments` of its own.
    if (list.scope.block.type === 'Program') return undefined;
    return (index) => parameterAt(index, node, list, library) ?? indexed(index);
  }
  const declaration = parentOf(asNode(list.defs[0].name));
  return declaration.type === 'RestElement' && parentOf(declaration).type.includes('Function') ?
      indexed
    : undefined;
}
