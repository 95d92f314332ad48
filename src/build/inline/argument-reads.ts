// Source that reads, with no side effect, the arguments that a call would check.
import type { Function as FunctionNode } from 'oxc-parser';
import type { Library } from '../calls/library.js';
import { MAIN_FUNCTION } from '../calls/names.js';
import { type Code, js } from '../source/code.js';
import { getOrCompute } from '../source/collections.js';
import { asNode, type Variable } from '../source/scopes.js';
import { closest, hasSpread, isWritten, type Node, outermost, parentOf, unwrap } from '../source/syntax.js';
import { helperTest } from './helpers.js';
import { ARRAY, SYMBOL } from './inline-test.js';
import type { Operands } from './operands.js';
import { isGenerated } from './output.js';

/** Whether a use of `arguments` leaves it as it was. */
function isOnlyRead(use: Node, library: Library): boolean {
  const node = outermost(use);
  const parent = parentOf(node);
  if (parent.type === 'CallExpression') {
    return (
      parent.arguments[0] === node &&
      (library.targetOf(parent.callee) === MAIN_FUNCTION || isGenerated(parent.callee))
    );
  }
  if (parent.type !== 'MemberExpression') return parent.type === 'SpreadElement';
  // `arguments[0]()` passes `arguments` on as `this`.
  const around = parentOf(outermost(parent));
  const isCalled =
    around.type === 'TaggedTemplateExpression' || ('callee' in around && unwrap(around.callee) === parent);
  return !isWritten(parent) && !isCalled;
}

// Cached, since each of a function's checks would otherwise walk all uses of `arguments` again.
const knownUnchanged = new WeakMap<Variable, boolean>();

function isUnchanged(list: Variable, library: Library): boolean {
  return getOrCompute(knownUnchanged, list, () =>
    list.references.every(({ identifier }) => isOnlyRead(asNode(identifier), library)),
  );
}

/**
 * The name of the parameter at `index`, if it provably still holds its argument. Reading that in place of
 * `arguments[index]` lets V8 do without the `arguments` object.
 */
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

export interface ArgumentSource {
  item(index: number): string;
  /** Source for the whole list. It is absent if the list is an array literal. */
  list?: string;
  /** The number of items, if the list is an array literal. */
  length?: number;
}

interface CheckedArguments extends ArgumentSource {
  /** For `arguments`, the names of the first `count` parameters, if each is sure to hold its argument. */
  parameters?(count: number): string[] | undefined;
  guards: Code[];
  operands: Node[];
}

/** The same test as `assertArgumentList` makes. */
const IS_LIST = helperTest('isList', () => {
  const isArguments = js`'callee' in value && !('callee' in {}) && ${SYMBOL}.iterator in value`;
  return js`return ${ARRAY}.isArray(value) || typeof value === 'object' && ${isArguments};`;
});

export function readArguments(expression: Node, operands: Operands): CheckedArguments {
  const { library } = operands;
  const node = unwrap(expression);
  if (node.type === 'ArrayExpression' && !hasSpread(node.elements)) {
    const { elements } = node;
    const item = (index: number): string =>
      elements[index] ? operands.sourceOf(elements[index]) : '(void 0)';
    return { item, length: elements.length, guards: [], operands: elements.filter((each) => each !== null) };
  }

  const list = operands.sourceOf(expression);
  const variable = library.scopes.variableOf(node);
  const isSureList = variable !== undefined && library.scopes.holdsArguments(variable);
  const isArguments = isSureList && variable.defs.length === 0;
  const nameAt = (index: number): string | undefined =>
    isArguments ? parameterAt(index, node, variable, library) : undefined;
  return {
    // Past the end of a list, `list[index]` would find what a program has put on `Object.prototype`.
    item: (index) => nameAt(index) ?? `(${list}.length > ${index} ? ${list}[${index}] : void 0)`,
    list,
    parameters(count) {
      const names = Array.from({ length: count }, (_, index) => nameAt(index));
      return isArguments && names.every((name) => name !== undefined) ? names : undefined;
    },
    guards: isSureList ? [] : [IS_LIST.print(list)],
    operands: [expression],
  };
}
