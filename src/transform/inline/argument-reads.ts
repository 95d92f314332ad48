// Source that reads, with no side effect, a value that a call would check.
import type { Function as FunctionNode } from 'oxc-parser';
import type { Library } from '../calls/library.js';
import { MAIN } from '../calls/names.js';
import { asNode, type Variable } from '../source/scopes.js';
import { closest, isFunction, isWritten, type Node, outermost, parentOf, unwrap } from '../source/syntax.js';

export function readVariable(expression: Node | null | undefined, { scopes }: Library): string | undefined {
  const node = expression && unwrap(expression);
  return node?.type === 'Identifier' && scopes.variableOf(node) ? node.name : undefined;
}

/** Whether a use of `arguments` leaves it as it was. */
function isOnlyRead(use: Node, library: Library): boolean {
  const node = outermost(use);
  const parent = parentOf(node);
  if (parent.type === 'CallExpression') {
    return parent.arguments[0] === node && library.targetOf(parent.callee) === MAIN;
  }
  if (parent.type !== 'MemberExpression') return parent.type === 'SpreadElement';
  // `arguments[0]()` passes `arguments` on as `this`.
  const around = parentOf(outermost(parent));
  const isCalled =
    around.type === 'TaggedTemplateExpression' || ('callee' in around && unwrap(around.callee) === parent);
  return !isWritten(parent) && !isCalled;
}

// A function may have many checks, and each would walk all the uses again.
const knownUnchanged = new WeakMap<Variable, boolean>();

function isUnchanged(list: Variable, library: Library): boolean {
  const verdict =
    knownUnchanged.get(list) ??
    list.references.every(({ identifier }) => isOnlyRead(asNode(identifier), library));
  knownUnchanged.set(list, verdict);
  return verdict;
}

/** The parameter's name where it provably holds the argument: only then can V8 drop the `arguments` object. */
function parameterAt(index: number, use: Node, list: Variable, library: Library): string | undefined {
  const { scopes } = library;
  const fn = asNode(list.scope.block) as FunctionNode;
  const parameter = fn.params.filter((node) => node.type !== 'Identifier' || node.name !== 'this')[index];
  if (parameter?.type !== 'Identifier' || !isUnchanged(list, library)) return undefined;
  if (!closest(use, (node) => node === fn.body)) return undefined;

  const variable = scopes.lookUp(parameter.name, use);
  const holdsArgument = variable?.scope === list.scope && scopes.isFixed(variable);
  return holdsArgument ? parameter.name : undefined;
}

/** Gives the source that reads one item of a list. */
type Reader = (index: number) => string;

/** Reads the items of `arguments`, of a rest parameter, or of an array literal of variables. */
export function argumentReader(expression: Node, library: Library): Reader | undefined {
  const node = unwrap(expression);
  if (node.type === 'ArrayExpression') {
    const names = node.elements.map((element) => readVariable(element, library));
    return names.includes(undefined) ? undefined : (index) => names[index] ?? '(void 0)';
  }

  const list = library.scopes.variableOf(node);
  if (!list || !library.scopes.isFixed(list)) return undefined;
  const byIndex: Reader = (index) => `${list.name}[${index}]`;

  const isArguments = list.defs.length === 0;
  if (isArguments) {
    // The top level of a script has no `arguments` of its own.
    if (list.scope.block.type === 'Program') return undefined;
    return (index) => parameterAt(index, node, list, library) ?? byIndex(index);
  }
  const declaration = parentOf(asNode(list.defs[0].name));
  const isRestParameter = declaration.type === 'RestElement' && isFunction(parentOf(declaration));
  return isRestParameter ? byIndex : undefined;
}
