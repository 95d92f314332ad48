import { keyName, type Node, type NodeOf, stringValue } from '../../source/syntax.js';

export type Literal = string | number | bigint | boolean;

/** The value of an expression that spells out a primitive. */
export function literalValue(node: Node): Literal | null | undefined {
  const text = stringValue(node);
  if (text !== undefined) return text;
  if (node.type === 'UnaryExpression' && node.operator === '-' && node.argument.type === 'Literal') {
    const { value } = node.argument;
    return typeof value === 'number' || typeof value === 'bigint' ? -value : undefined;
  }
  return node.type !== 'Literal' || 'regex' in node ? undefined : node.value;
}

/** Like `keyName`, but also reads a numeric key. */
export function propertyKey(key: Node, computed: boolean): string | undefined {
  return key.type === 'Literal' && typeof key.value === 'number' ? String(key.value) : keyName(key, computed);
}

export const isUndefined = (node: Node): boolean =>
  keyName(node, false) === 'undefined' || (node.type === 'UnaryExpression' && node.operator === 'void');

/** Like `propertyKey`, but also reads a private name. */
export const anyKeyOf = (key: Node, computed: boolean): string | undefined =>
  key.type === 'PrivateIdentifier' ? `#${key.name}` : propertyKey(key, computed);

export const memberKey = (member: NodeOf<'MemberExpression'>): string | undefined =>
  anyKeyOf(member.property, member.computed);
