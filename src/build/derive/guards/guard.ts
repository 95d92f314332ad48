// A guard is code by which a function tests an argument and refuses it with an error of its own. Callers must keep
// getting that error. So the checks go after the guards that open the body, and let through what later guards refuse.
import { helperName } from '../../modules/compiled.js';
import { type Call, isResultUnused, keyName, type Node, parentOf } from '../../source/syntax.js';
import type { ValueTest } from '../checks/check.js';

/** An argument, or one of its properties. */
export interface Subject {
  index: number;
  key: string | undefined;
}

/** A wrong value that passes one of the tests is left to the function, which refuses it. */
export interface Guard extends Subject {
  tests: ValueTest[];
}

const ASSERTS_CONDITION = /^_*(assert|invariant|ok)$/;
const ASSERTS_VALUE = /^_*(assert|validate|typeofArguments)(?![a-z])/;

const isOnAssert = ({ callee }: Call): boolean =>
  callee.type === 'MemberExpression' && keyName(callee.object, false) === 'assert';

/** Whether a call asserts a condition, as `assert(width > 0)` does. */
export const assertsCondition = (call: Call): boolean => ASSERTS_CONDITION.test(helperName(call));

/**
 * Whether a call validates its argument, as `assertPath(path)` does. Its code may be elsewhere, so its name decides.
 */
export const assertsValue = (call: Call): boolean =>
  !assertsCondition(call) && (ASSERTS_VALUE.test(helperName(call)) || isOnAssert(call));

const isNewError = (node: Node): boolean =>
  node.type === 'NewExpression' && /Error$/.test(helperName(node as unknown as Call));

/** Whether a node raises an error: a `throw`, a call such as `fail(…)`, or `reject(new Error(…))` and the like. */
export function isRefusal(node: Node): boolean {
  if (node.type !== 'CallExpression') return node.type === 'ThrowStatement';
  const isNamedSo = /^_*(throw|raise|fail|die)(?![a-z])/.test(helperName(node));
  const isLastWord = isResultUnused(node) || parentOf(node).type === 'ReturnStatement';
  return (isNamedSo && isLastWord) || node.arguments.slice(0, 1).some(isNewError);
}
