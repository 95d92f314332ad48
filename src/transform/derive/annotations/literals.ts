import { keyName, type Node, stringValue } from '../../source/syntax.js';
import { literal, primitive, type Settled } from './annotation.js';

/** The type of an expression that spells out a primitive. */
export function literalType(node: Node): Settled | undefined {
  const text = stringValue(node);
  if (text !== undefined) return literal(text);
  if (node.type === 'UnaryExpression' && node.operator === '-' && node.argument.type === 'Literal') {
    const { value } = node.argument;
    return typeof value === 'number' || typeof value === 'bigint' ? literal(-value) : undefined;
  }
  if (node.type !== 'Literal' || 'regex' in node) return undefined;
  return node.value === null ? primitive('null') : literal(node.value);
}

/** As `keyName`, with numbers too. */
export function propertyKey(key: Node, computed: boolean): string | undefined {
  return key.type === 'Literal' && typeof key.value === 'number' ? String(key.value) : keyName(key, computed);
}
