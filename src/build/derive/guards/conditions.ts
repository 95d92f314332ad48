// The conditions that stand on the way to a place in a function.
import { isFunction, isOneOf, type Node, type NodeOf, parentOf, statementsOf } from '../../source/syntax.js';
import type { Outcome, Outcomes } from './outcomes.js';

export interface Condition {
  /** The expression that may name an argument. */
  node: Node;
  outcomeIn(outcomes: Outcomes): Outcome;
  /** What it must give for the place to be reached. */
  result: boolean;
  /** Whether it is the reason for what happens there, and does not merely come before. */
  isDeciding: boolean;
}

/** So many are read, the nearest first. */
const MAX_CONDITIONS = 20;

export const tested = (test: Node, result: boolean, isDeciding: boolean): Condition => ({
  node: test,
  outcomeIn: (outcomes) => outcomes.of(test),
  result,
  isDeciding,
});

function matched(
  statement: NodeOf<'SwitchStatement'>,
  test: Node,
  result: boolean,
  isDeciding: boolean,
): Condition {
  const node = statement.discriminant;
  return { node, outcomeIn: (outcomes) => outcomes.ofEquality(node, test, true), result, isDeciding };
}

export const lastOf = (branch: Node): Node => statementsOf(branch)?.at(-1) ?? branch;

const returns = (branch: Node): boolean => lastOf(branch).type === 'ReturnStatement';

/** Those by which the earlier statements of a block let the call go on to a node. */
function passedBefore(node: Node, isDeciding: boolean): Condition[] {
  const siblings = statementsOf(parentOf(node)) ?? [];
  const position = Math.max(0, siblings.indexOf(node));
  const earlier = siblings.slice(Math.max(0, position - MAX_CONDITIONS), position).reverse();
  return earlier.flatMap((statement) => {
    if (statement.type === 'IfStatement') {
      const { test, consequent } = statement;
      const isExit = isOneOf(lastOf(consequent), 'ReturnStatement', 'ThrowStatement');
      return isExit ? tested(test, false, isDeciding && returns(consequent)) : [];
    }
    if (statement.type !== 'SwitchStatement') return [];
    const leaving = statement.cases.filter((each) => each.consequent.length === 0 || returns(each));
    return leaving.flatMap(({ test }) => (test ? matched(statement, test, false, isDeciding) : []));
  });
}

/** Those of the branch which a node is, if it is one. */
function ofBranch(node: Node, isDeciding: boolean): Condition[] {
  const parent = parentOf(node);
  switch (parent.type) {
    case 'IfStatement':
    case 'ConditionalExpression':
      return node === parent.test ? [] : [tested(parent.test, node === parent.consequent, isDeciding)];
    case 'LogicalExpression':
      return node === parent.right ? [tested(parent.left, parent.operator === '&&', isDeciding)] : [];
    case 'SwitchStatement':
      if (node.type !== 'SwitchCase') return [];
      if (node.test) return [matched(parent, node.test, true, isDeciding)];
      return parent.cases.flatMap(({ test }) => (test ? matched(parent, test, false, isDeciding) : []));
    default:
      return [];
  }
}

const isElse = (node: Node): boolean => (parentOf(node) as { alternate?: Node }).alternate === node;

/** The innermost branch decides, with the early returns inside it. An `else` is decided by its whole chain. */
export function conditionsOf(node: Node, fn: Node): Condition[] {
  const conditions: Condition[] = [];
  let isDeciding = true;
  for (let inner = node; inner !== fn && conditions.length < MAX_CONDITIONS; inner = parentOf(inner)) {
    const branch = ofBranch(inner, isDeciding);
    conditions.push(...passedBefore(inner, isDeciding), ...branch);
    const endsChain = branch.length > 0 && !(isElse(inner) && isElse(parentOf(inner)));
    if (endsChain || inner.type === 'CatchClause' || isFunction(inner)) isDeciding = false;
  }
  return conditions;
}

/** Whether the function itself catches what is thrown at a node, and does not throw again. */
export function isCaught(node: Node, fn: Node): boolean {
  for (let inner = node; inner !== fn; inner = parentOf(inner)) {
    const parent = parentOf(inner);
    const handler = parent.type === 'TryStatement' && parent.block === inner ? parent.handler : undefined;
    if (handler && lastOf(handler.body).type !== 'ThrowStatement') return true;
  }
  return false;
}
