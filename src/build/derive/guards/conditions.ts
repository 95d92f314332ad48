// The conditions that must hold for a call to reach a place in a function, such as a `throw`.
import { isFunction, isOneOf, type Node, type NodeOf, parentOf, statementsOf } from '../../source/syntax.js';

export interface Condition {
  /** The expression that may name an argument. */
  node: Node;
  /** In a `switch`, the value of the `case` that it is compared with. */
  caseValue?: Node;
  /** What the condition must evaluate to for the place to be reached. */
  result: boolean;
  /** Whether the condition is the reason for what happens at the place, and is not merely passed on the way. */
  isDeciding: boolean;
}

/** At most this many conditions are read, the nearest first. */
const MAX_CONDITIONS = 20;

export const tested = (node: Node, result: boolean): Condition => ({ node, result, isDeciding: true });

export const notDeciding = (condition: Condition): Condition => ({ ...condition, isDeciding: false });

/** The conditions which say that a `switch` took none of these cases. */
const unmatched = (discriminant: Node, cases: NodeOf<'SwitchCase'>[]): Condition[] =>
  cases.flatMap(({ test }) => (test ? { ...tested(discriminant, false), caseValue: test } : []));

export const lastOf = (branch: Node): Node => statementsOf(branch)?.at(-1) ?? branch;

const returns = (branch: Node): boolean => lastOf(branch).type === 'ReturnStatement';

/** The conditions of the earlier exits in a node's block, which a call must get past. */
function passedBefore(node: Node): Condition[] {
  const siblings = statementsOf(parentOf(node)) ?? [];
  const position = Math.max(0, siblings.indexOf(node));
  const earlier = siblings.slice(Math.max(0, position - MAX_CONDITIONS), position).reverse();
  return earlier.flatMap((statement) => {
    if (statement.type === 'IfStatement') {
      const { test, consequent } = statement;
      const isExit = isOneOf(lastOf(consequent), 'ReturnStatement', 'ThrowStatement');
      return isExit ? { node: test, result: false, isDeciding: returns(consequent) } : [];
    }
    if (statement.type !== 'SwitchStatement') return [];
    const leaving = statement.cases.filter((each) => each.consequent.length === 0 || returns(each));
    return unmatched(statement.discriminant, leaving);
  });
}

/** The conditions that select a node, if it is a branch. */
function ofBranch(node: Node): Condition[] {
  const parent = parentOf(node);
  switch (parent.type) {
    case 'IfStatement':
    case 'ConditionalExpression':
      return node === parent.test ? [] : [tested(parent.test, node === parent.consequent)];
    case 'LogicalExpression':
      return node === parent.right ? [tested(parent.left, parent.operator === '&&')] : [];
    case 'SwitchStatement':
      if (node.type !== 'SwitchCase') return [];
      if (node.test) return [{ ...tested(parent.discriminant, true), caseValue: node.test }];
      return unmatched(parent.discriminant, parent.cases);
    default:
      return [];
  }
}

const isElse = (node: Node): boolean => (parentOf(node) as { alternate?: Node }).alternate === node;

/**
 * The conditions for reaching a node. The deciding ones are those of the innermost branch and of the early returns
 * inside it. For an `else`, they are those of its whole `if` chain.
 */
export function conditionsOf(node: Node, fn: Node): Condition[] {
  const conditions: Condition[] = [];
  let isDeciding = true;
  for (let inner = node; inner !== fn && conditions.length < MAX_CONDITIONS; inner = parentOf(inner)) {
    const branch = ofBranch(inner);
    const found = [...passedBefore(inner), ...branch];
    conditions.push(...(isDeciding ? found : found.map(notDeciding)));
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
