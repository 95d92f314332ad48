// A program that catches the error of a check has made that check a part of what it does.
import {
  type Call,
  CALLING_METHODS,
  closest,
  isFunction,
  isOneOf,
  keyName,
  type Node,
  outermost,
  parentOf,
} from '../source/syntax.js';

/** The name of a member that an expression reads. */
const memberName = (node: Node): string | undefined =>
  node.type === 'MemberExpression' ? keyName(node.property, node.computed) : undefined;

/** A callback, or a function that is called where it is written. What it throws may come out of that call. */
function isPartOfCall(fn: Node): boolean {
  const parent = parentOf(outermost(fn));
  return (
    isOneOf(parent, 'CallExpression', 'NewExpression') || CALLING_METHODS.includes(memberName(parent) ?? '')
  );
}

/** Whether an expression is the promise in `promise.catch(…)` or in `promise.then(…, onRejected)`. */
function hasRejectionHandler(node: Node): boolean {
  const member = parentOf(node);
  const method = memberName(member);
  if (method !== 'then') return method === 'catch';
  const call = parentOf(outermost(member));
  return call.type === 'CallExpression' && call.arguments.length > 1;
}

function catchesErrorsOf(node: Node): boolean {
  const parent = parentOf(node);
  if (parent.type === 'TryStatement') return node === parent.block && parent.handler !== null;
  if (parent.type === 'CallExpression') return memberName(parent.callee) === 'allSettled';
  return hasRejectionHandler(node);
}

/** It looks only at the code around the call. The callers of a function are not followed. */
export function mayBeCaught(call: Call): boolean {
  const isBoundary = (node: Node): boolean =>
    node.type === 'Program' || (isFunction(node) && !isPartOfCall(node));
  return !isBoundary(closest(call, (node) => isBoundary(node) || catchesErrorsOf(node))!);
}
