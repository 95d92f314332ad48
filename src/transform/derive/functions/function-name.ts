// What a message calls a function. It is text in the signature, and so outlasts a minifier.
import { keyName, type Node, outermost, parentOf } from '../../source/syntax.js';
import { isExportsObject } from '../declarations/export-table.js';

/** As the library's own types read a name. */
export const isName = (text: string): boolean => /^[A-Za-z_$\x80-\uffff][\w$\x80-\uffff]*$/.test(text);

const keyOf = (key: Node, computed: boolean): string[] =>
  key.type === 'PrivateIdentifier' ? [key.name] : [keyName(key, computed) ?? ''];

/** `Suite.prototype.add` gives `Suite` and `add`. */
function namesOfTarget(target: Node): string[] {
  if (isExportsObject(target)) return [];
  if (target.type !== 'MemberExpression') return target.type === 'Identifier' ? [target.name] : [];
  const key = keyOf(target.property, target.computed);
  return [...namesOfTarget(target.object), ...(key[0] === 'prototype' ? [] : key)];
}

/** By what a function, a class or an object is given to. */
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
      return [...givenNames(parentOf(parent)), ...keyOf(parent.key, parent.computed)];
    case 'MethodDefinition':
    case 'PropertyDefinition': {
      const owner = namesOf(parentOf(parentOf(parent)));
      return 'kind' in parent && parent.kind === 'constructor' ?
          owner
        : [...owner, ...keyOf(parent.key, parent.computed)];
    }
    default:
      return [];
  }
}

function namesOf(node: Node): string[] {
  const own = (node as { id?: { name: string } | null }).id?.name;
  const given = node.type.endsWith('Declaration') ? [] : givenNames(node);
  return given.length === 0 && own !== undefined ? [own] : given;
}

/** Empty for a function that has none. */
export function functionName(fn: Node): string {
  const names = namesOf(fn).slice(-2);
  if (names.length > 0) return isName(names.at(-1)!) ? names.filter(isName).join('.') : '';
  const parent = parentOf(outermost(fn));
  if (parent.type === 'ExportDefaultDeclaration') return 'default';
  return parent.type === 'AssignmentExpression' && isExportsObject(parent.left) ? 'module.exports' : '';
}
