import type { Node } from '../../source/syntax.js';

/** A helper's original name: `refuse` for `refuse2`, `checks.refuse` and a script's `refuse_1a2b3c`. */
export function helperNameOf(reference: Node): string {
  const identifier = reference.type === 'MemberExpression' ? reference.property : reference;
  return identifier.type === 'Identifier' ? identifier.name.replace(/\d*(_[\da-f]{6})?$/, '') : '';
}
