import type { Node } from '../../source/syntax.js';

/** What a helper is called, less the object that holds it and the number and the suffix that its file gave it. */
export function helperNameOf(reference: Node): string {
  const identifier = reference.type === 'MemberExpression' ? reference.property : reference;
  return identifier.type === 'Identifier' ? identifier.name.replace(/\d*(_[\da-f]{6})?$/, '') : '';
}
