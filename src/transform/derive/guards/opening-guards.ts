// The guards that open a function's body. Its checks follow them.
import { helperName } from '../../modules/compiled.js';
import { nodesIn } from '../../source/parse.js';
import type { Variable } from '../../source/scopes.js';
import { isDirective, isOneOf, type Node, parentOf, statementsOf } from '../../source/syntax.js';
import type { Module } from '../declarations/module.js';
import type { FunctionNode } from '../functions/find-functions.js';
import { assertsCondition, assertsValue, isRefusal } from './guard.js';

/** A later guard with such a name is not trusted to test anything. To follow one that opens the body costs nothing. */
const MAY_ASSERT = /^_*(check|verify)(?![a-z])/;

/** Whether a branch ends the call with an error. */
function refuses(branch: Node): boolean {
  const last = statementsOf(branch)?.at(-1) ?? branch;
  if (last.type === 'ReturnStatement') return last.argument !== null && isRefusal(last.argument);
  return isRefusal(last.type === 'ExpressionStatement' ? last.expression : last);
}

/** What a statement evaluates when it lets the call go on. `undefined` for one that is no guard. */
function testsOf(statement: Node): Node[] | undefined {
  if (statement.type === 'IfStatement') {
    const further = statement.alternate ? testsOf(statement.alternate) : [];
    return further && refuses(statement.consequent) ? [statement.test, ...further] : undefined;
  }
  const expression = statement.type === 'ExpressionStatement' ? statement.expression : undefined;
  if (expression?.type === 'LogicalExpression')
    return isRefusal(expression.right) ? [expression.left] : undefined;
  if (expression?.type !== 'CallExpression') return undefined;
  const isAssertion =
    assertsCondition(expression) || assertsValue(expression) || MAY_ASSERT.test(helperName(expression));
  return isAssertion ? expression.arguments : undefined;
}

/** The checks must still see the arguments as they were passed, and in the same turn. */
const changesState = (node: Node): boolean =>
  isOneOf(node, 'AssignmentExpression', 'UpdateExpression', 'AwaitExpression', 'YieldExpression');

/** The last of them. A guard that reads a property of an untested argument may crash on it, and so is not followed. */
export function lastOpeningGuard(fn: FunctionNode, { scopes }: Module): Node | undefined {
  const tested = new Set<Variable>();
  const isArgument = (variable: Variable | undefined): variable is Variable =>
    variable !== undefined &&
    variable.scope.block === (fn as unknown) &&
    (variable.defs[0]?.type ?? 'Parameter') === 'Parameter';

  let last: Node | undefined;
  for (const statement of (statementsOf(fn.body!) ?? []).filter((each) => !isDirective(each))) {
    const nodes = testsOf(statement)?.flatMap(nodesIn);
    if (!nodes || nodes.some(changesState)) break;
    const uses = nodes
      .filter((node) => isArgument(scopes.variableOf(node)))
      .sort((first, second) => first.start - second.start);
    for (const use of uses) {
      const variable = scopes.variableOf(use)!;
      const isRead = (parentOf(use) as { object?: Node }).object === use && variable.defs.length > 0;
      if (isRead && !tested.has(variable)) return last;
      tested.add(variable);
    }
    if (uses.length > 0) last = statement;
  }
  return last;
}
