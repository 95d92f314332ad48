// Small questions about syntax that need no scope.
import type { Class, Node } from 'oxc-parser';

export type { Node };
export type NodeOf<Type extends string> = Extract<Node, { type: Type }>;
export type Call = NodeOf<'CallExpression'>;

/** A part of the source, by its offsets. */
export type Stretch = Pick<Node, 'start' | 'end'>;

/** The order of the source, in which what lies around something else comes before it. */
export const outerFirst = (one: Stretch, other: Stretch): number =>
  one.start - other.start || other.end - one.end;

export const isOneOf = (node: Node, ...types: string[]): boolean => types.includes(node.type);

/** A declaration, an expression or an arrow. */
export const isFunction = (node: Node): boolean => node.type.includes('Function');

export const isClass = (node: Node): node is Class =>
  node.type === 'ClassDeclaration' || node.type === 'ClassExpression';

export const hasSpread = (items: (Node | null)[]): boolean =>
  items.some((item) => item?.type === 'SpreadElement');

export const parentOf = (node: Node): Node => node.parent as Node;

export function closest(node: Node, isWanted: (node: Node) => boolean): Node | undefined {
  let current: Node | undefined = node;
  while (current && !isWanted(current)) current = parentOf(current);
  return current;
}

const WRAPPERS = new Set([
  'ChainExpression',
  'TSAsExpression',
  'TSInstantiationExpression',
  'TSNonNullExpression',
  'TSSatisfiesExpression',
  'TSTypeAssertion',
]);

/** The expression inside syntax that does nothing at run time. */
export const unwrap = (node: Node): Node =>
  WRAPPERS.has(node.type) ? unwrap((node as { expression: Node }).expression) : node;

export const outermost = (node: Node): Node =>
  WRAPPERS.has(parentOf(node).type) ? outermost(parentOf(node)) : node;

export function stringValue(node: Node | undefined): string | undefined {
  if (node?.type === 'TemplateLiteral' && node.expressions.length === 0) {
    return node.quasis[0].value.cooked ?? undefined;
  }
  return node?.type === 'Literal' && typeof node.value === 'string' ? node.value : undefined;
}

/** A property's name, where the source fixes it. */
export const keyName = (key: Node, computed: boolean): string | undefined =>
  key.type === 'Identifier' && !computed ? key.name : stringValue(key);

/** The statements of a block or the like, and `undefined` for a node that holds one statement alone. */
export function statementsOf(node: Node): Node[] | undefined {
  if (node.type === 'SwitchCase') return node.consequent;
  const isBlock = isOneOf(node, 'Program', 'BlockStatement', 'StaticBlock', 'TSModuleBlock');
  return isBlock ? (node as { body: Node[] }).body : undefined;
}

export function isResultUnused(expression: Node): boolean {
  const node = outermost(expression);
  const parent = parentOf(node);
  switch (parent.type) {
    case 'ExpressionStatement':
      return true;
    case 'UnaryExpression':
      return parent.operator === 'void';
    case 'ForStatement':
      return node !== parent.test;
    case 'SequenceExpression':
      return node !== parent.expressions.at(-1) || isResultUnused(parent);
    case 'LogicalExpression':
      return node === parent.right && isResultUnused(parent);
    case 'ConditionalExpression':
      return node !== parent.test && isResultUnused(parent);
    default:
      return false;
  }
}

/** Whether an expression is assigned to or deleted. */
export function isWritten(expression: Node): boolean {
  const node = outermost(expression);
  const parent = parentOf(node);
  switch (parent.type) {
    case 'AssignmentExpression':
    case 'AssignmentPattern':
    case 'ForInStatement':
    case 'ForOfStatement':
      return node === parent.left;
    case 'UnaryExpression':
      return parent.operator === 'delete';
    case 'Property':
      return node === parent.value && parentOf(parent).type === 'ObjectPattern';
    default:
      return isOneOf(parent, 'UpdateExpression', 'ArrayPattern', 'RestElement');
  }
}

export const isDirective = (statement: Node): boolean =>
  statement.type === 'ExpressionStatement' && typeof statement.directive === 'string';

/** The type in `as const`. */
export const isConstType = (node: Node): boolean =>
  node.type === 'TSTypeReference' && keyName(node.typeName, false) === 'const';

export const isPrototype = (node: Node): boolean =>
  node.type === 'MemberExpression' && keyName(node.property, node.computed) === 'prototype';

export const isConstructorMember = (member: Node): boolean =>
  member.type === 'MethodDefinition' && member.kind === 'constructor';

/** The methods by which every function can be called. */
export const CALLING_METHODS = ['call', 'apply', 'bind'];

/** `assign` for `Object.assign(…)`. */
export function objectMethod({ callee }: Call): string | undefined {
  const isOnObject = callee.type === 'MemberExpression' && keyName(callee.object, false) === 'Object';
  return isOnObject ? keyName(callee.property, callee.computed) : undefined;
}
