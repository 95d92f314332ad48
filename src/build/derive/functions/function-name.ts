// What a message calls a function. It is a string in the check, so a minifier cannot change it.
import { isIdentifier } from '../../source/literals.js';
import { isExportsObject } from '../../modules/commonjs-exports.js';
import { isConstructorMember, keyName, type Node, outermost, parentOf } from '../../source/syntax.js';

const keyOf = (key: Node, computed: boolean): string =>
  key.type === 'PrivateIdentifier' ? key.name : (keyName(key, computed) ?? '');

/** `Suite.prototype.add` gives `Suite` and `add`. */
function namesOfTarget(target: Node): string[] {
  if (isExportsObject(target)) return [];
  if (target.type !== 'MemberExpression') return target.type === 'Identifier' ? [target.name] : [];
  const key = keyOf(target.property, target.computed);
  return [...namesOfTarget(target.object), ...(key === 'prototype' ? [] : [key])];
}

const CALLS_BACK =
  /^(map|flatMap|filter|find\w*|forEach|reduce\w*|some|every|sort|toSorted|replace\w*|from|then|catch|finally)$/;

/** Whether a call may return a wrapper of its argument, as `memo` and `debounce` do, and `map` and `then` do not. */
export const isWrapper = (callee: Node): boolean =>
  callee.type !== 'MemberExpression' || !CALLS_BACK.test(keyName(callee.property, callee.computed) ?? '');

function namesOfMember(member: Node & { key: Node; computed: boolean }): string[] {
  const owner = namesOf(parentOf(parentOf(member)));
  return isConstructorMember(member) ? owner : [...owner, keyOf(member.key, member.computed)];
}

/** The names of what a function, a class or an object is assigned to. */
function givenNames(value: Node): string[] {
  const node = outermost(value);
  const parent = parentOf(node);
  switch (parent.type) {
    case 'VariableDeclarator':
      return namesOfTarget(parent.id);
    case 'AssignmentExpression':
    case 'AssignmentPattern':
      return namesOfTarget(parent.left);
    case 'Property':
      return [...givenNames(parentOf(parent)), keyOf(parent.key, parent.computed)];
    case 'MethodDefinition':
    case 'PropertyDefinition':
      return namesOfMember(parent);
    case 'CallExpression':
      // As in `const Button = memo(() => {})`.
      return parent.callee === node || !isWrapper(parent.callee) ? [] : givenNames(parent);
    default:
      return [];
  }
}

function namesOf(node: Node): string[] {
  if (node.type === 'AccessorProperty') return namesOfMember(node);
  const own = (node as { id?: { name: string } | null }).id?.name;
  const isArgument = parentOf(outermost(node)).type === 'CallExpression';
  const given =
    node.type.endsWith('Declaration') || (isArgument && own !== undefined) ? [] : givenNames(node);
  return given.length === 0 && own !== undefined ? [own] : given;
}

/** Empty for an anonymous function. */
export function functionName(fn: Node): string {
  const names = namesOf(fn).slice(-2);
  if (names.length > 0) return isIdentifier(names.at(-1)!) ? names.filter(isIdentifier).join('.') : '';
  const parent = parentOf(outermost(fn));
  if (parent.type === 'ExportDefaultDeclaration') return 'default';
  return parent.type === 'AssignmentExpression' && isExportsObject(parent.left) ? 'module.exports' : '';
}

/** `add` for `Suite.add`. */
export const lastKeyOf = (name: string): string => name.split('.').at(-1)!;
