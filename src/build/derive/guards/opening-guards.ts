// The guards that open a function's body. Its checks follow them.
import { helperName } from '../../modules/compiled.js';
import { nodesIn } from '../../source/parse.js';
import { asNode, type Variable } from '../../source/scopes.js';
import { isDirective, isOneOf, type Node, outerFirst, parentOf, statementsOf } from '../../source/syntax.js';
import type { Module } from '../declarations/module.js';
import { type FunctionNode, isImplementation } from '../functions/find-functions.js';
import { lastOf } from './conditions.js';
import { assertsCondition, assertsValue, isRefusal } from './guard.js';

/** A call with such a name counts only at the top of the body, where a wrong guess loses no check. */
const MAY_ASSERT = /^_*(check|verify)(?![a-z])/;

/** Whether a branch ends the call with an error. */
function refuses(branch: Node): boolean {
  const last = lastOf(branch);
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
  if (expression?.type === 'LogicalExpression') {
    return isRefusal(expression.right) ? [expression.left] : undefined;
  }
  if (expression?.type !== 'CallExpression') return undefined;
  const isAssertion =
    assertsCondition(expression) || assertsValue(expression) || MAY_ASSERT.test(helperName(expression));
  return isAssertion ? expression.arguments : undefined;
}

/** The checks must still see the arguments as they were passed, and in the same turn. */
const changesState = (node: Node): boolean =>
  isOneOf(node, 'AssignmentExpression', 'UpdateExpression', 'AwaitExpression', 'YieldExpression');

/** Whether a use of an argument tells its type, and not only that it is there. */
function testsType(use: Node): boolean {
  const parent = parentOf(use);
  return (
    parent.type === 'CallExpression' ||
    /^(typeof|instanceof)$/.test((parent as { operator?: string }).operator ?? '')
  );
}

function isArgumentOf(fn: FunctionNode, variable: Variable | undefined): boolean {
  const isOwn = variable !== undefined && asNode(variable.scope.block) === fn;
  return isOwn && (variable.defs[0]?.type ?? 'Parameter') === 'Parameter';
}

/** The arguments that were tested so far, each with whether its type was. */
type Tested = Map<Variable, boolean>;

/** Notes a use of an argument. Gives false for one that may crash on a wrong value, where our error would be clearer. */
function readUse(use: Node, variable: Variable, tested: Tested): boolean {
  const parent = parentOf(use);
  if (parent.type !== 'MemberExpression' || parent.object !== use || variable.name === 'arguments') {
    tested.set(variable, tested.get(variable) === true || testsType(use));
    return true;
  }
  const isCalled = (parentOf(parent) as { callee?: Node }).callee === parent;
  return isCalled ? tested.get(variable) === true : tested.has(variable);
}

function calleeOf(statement: Node, { scopes }: Module): FunctionNode | undefined {
  const call = statement.type === 'ExpressionStatement' ? statement.expression : undefined;
  const callee = call?.type === 'CallExpression' ? scopes.declaredValueOf(call.callee) : undefined;
  return callee && isImplementation(callee) ? callee : undefined;
}

/** `last` is the last guard that tests an argument, and `isWhole` says that the body holds only guards. */
function readOpening(
  fn: FunctionNode,
  module: Module,
  followsCalls: boolean,
): { last?: Node; isWhole: boolean } {
  const { scopes } = module;
  const statements = statementsOf(fn.body!);
  const tested: Tested = new Map();
  let last: Node | undefined;

  function readGuard(statement: Node): boolean {
    const nodes = testsOf(statement)?.flatMap(nodesIn);
    if (!nodes || nodes.some(changesState)) return false;
    // An assertion whose code is in the file must be made of such guards too.
    const callee = followsCalls && calleeOf(statement, module);
    if (callee && !readOpening(callee, module, false).isWhole) return false;
    const uses = nodes.filter((node) => isArgumentOf(fn, scopes.variableOf(node))).sort(outerFirst);
    if (!uses.every((use) => readUse(use, scopes.variableOf(use)!, tested))) return false;
    if (uses.length > 0) last = statement;
    return true;
  }

  const isWhole = statements?.every((each) => isDirective(each) || readGuard(each)) ?? false;
  return { last, isWhole };
}

export const lastOpeningGuard = (fn: FunctionNode, module: Module): Node | undefined =>
  readOpening(fn, module, true).last;
