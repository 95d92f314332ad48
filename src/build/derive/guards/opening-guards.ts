// The guards that open a function's body. Its checks follow them.
import { helperName } from '../../modules/compiled.js';
import { nodesIn } from '../../source/parse.js';
import { asNode, type Variable } from '../../source/scopes.js';
import { isDirective, isOneOf, type Node, outerFirst, parentOf, statementsOf } from '../../source/syntax.js';
import type { Module } from '../declarations/module.js';
import { type FunctionNode, isImplementation } from '../functions/find-functions.js';
import { lastOf } from './conditions.js';
import { assertsCondition, assertsValue, isRefusal } from './guard.js';

/**
 * A call such as `checkPath(path)` may be a guard. It counts only at the top of the body, where a wrong guess merely
 * moves the checks below it.
 */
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

/** Whether a node assigns or suspends. The checks must come before it, to see the arguments as they were passed. */
const changesState = (node: Node): boolean =>
  isOneOf(node, 'AssignmentExpression', 'UpdateExpression', 'AwaitExpression', 'YieldExpression');

/** Whether a use of an argument tests its type, and not only its presence. */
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

/** The arguments that the guards have tested so far. The value says whether the test was of the type. */
type Tested = Map<Variable, boolean>;

/**
 * Records a use of an argument. Gives false if the use may crash on a wrong value, by reading a property or calling a
 * method of an untested argument. The checks then go before this guard, since their error is clearer.
 */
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
