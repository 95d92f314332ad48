// Undoes the two rewrites that separate a parameter from its type: moved parameters and expanded `accessor` fields. An
// arrow that got braces, or became a `function`, stays so.
import type MagicString from 'magic-string';
import { keyName, type Node, type NodeOf, parentOf } from '../../source/syntax.js';
import { declaredParameters } from '../annotations/parameter-syntax.js';
import type { FunctionNode } from '../functions/find-functions.js';

const MOVED_OPENING = 'var { 0: ';

/** The reverse of `moveParameter`. `statements` is the function's body without its checks. */
export function restoreParameters(fn: Node, statements: Node[], text: MagicString): void {
  const parameters = declaredParameters(fn as FunctionNode);
  for (const statement of statements) {
    if (
      statement.type !== 'VariableDeclaration' ||
      !text.original.startsWith(MOVED_OPENING, statement.start)
    ) {
      continue;
    }
    const [{ id, init }] = statement.declarations;
    const holder =
      init?.type === 'ArrayExpression' && init.elements[0] ? keyName(init.elements[0], false) : undefined;
    const parameter = parameters.find(({ name }) => name !== undefined && name === holder);
    if (!parameter) continue;
    const { node, target, name } = parameter;
    const moved = ((id as NodeOf<'ObjectPattern'>).properties[0] as { value: Node }).value;
    const pattern = moved.type === 'AssignmentPattern' ? moved.left : moved;
    text.remove(statement.start - ' '.length, moved.start).remove(moved.end, statement.end);
    text.remove(target.start, target.start + name!.length).move(pattern.start, pattern.end, target.start);
    if (pattern !== moved) text.remove(target.end, node.end).move(pattern.end, moved.end, node.end);
  }
}

/** The reverse of `insertInSetter`, whose getter, setter and field stand side by side. */
export function restoreAccessor(fn: Node, statements: Node[], text: MagicString): void {
  const setter = parentOf(fn);
  if (setter.type !== 'MethodDefinition' || setter.kind !== 'set' || statements.length !== 1) return;
  const members = (parentOf(setter) as NodeOf<'ClassBody'>).body;
  const position = members.indexOf(setter);
  const [getter, field] = [members[position - 1], members[position + 1]];
  if (getter?.type !== 'MethodDefinition' || field?.type !== 'PropertyDefinition') return;
  const { original } = text;
  const [key, storage] = [setter.key, field.key].map(({ start, end }) => original.slice(start, end));
  const isOurs =
    original.slice(getter.value.start, setter.start).endsWith(`.${storage}; } `) &&
    original.slice(statements[0].start, field.start).endsWith(`.${storage} = value; } `);
  if (isOurs) text.overwrite(getter.key.start - 'get '.length, field.key.end, `accessor ${key}`);
}
