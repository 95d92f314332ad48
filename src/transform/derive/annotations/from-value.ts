// The type that the compiler gives a constant, for `typeof name`.
import { type Node, type NodeOf, keyName } from '../../source/syntax.js';
import { type Annotation, type Item, type Member, needsCompiler } from './annotation.js';
import { literalType, propertyKey } from './literals.js';

const UNREAD = needsCompiler('a typeof type');

function isConstAssertion(node: Node): node is NodeOf<'TSAsExpression'> {
  const type = node.type === 'TSAsExpression' ? node.typeAnnotation : undefined;
  return type?.type === 'TSTypeReference' && keyName(type.typeName, false) === 'const';
}

function readObject({ properties }: NodeOf<'ObjectExpression'>, isConst: boolean): Annotation {
  const members: Member[] = [];
  for (const entry of properties) {
    const key = entry.type === 'Property' ? propertyKey(entry.key, entry.computed) : undefined;
    if (entry.type !== 'Property' || key === undefined) return UNREAD;
    members.push({ key, value: isConst ? valueType(entry.value, true) : UNREAD, isOptional: false });
  }
  return { type: 'members', members };
}

/** Under `as const`, literals keep their values. */
export function valueType(node: Node, isConst = false): Annotation {
  if (isConstAssertion(node)) return valueType(node.expression, true);
  if (node.type === 'ObjectExpression') return readObject(node, isConst);
  if (!isConst) return UNREAD;
  if (node.type !== 'ArrayExpression') return literalType(node) ?? UNREAD;
  if (node.elements.some((item) => !item || item.type === 'SpreadElement')) return UNREAD;
  const items = node.elements.map((item): Item => ({ value: valueType(item!, true), arity: 'required' }));
  return { type: 'tuple', items };
}
