// An `accessor` field has no body to hold a check, so it is expanded into a getter, a setter and a private field.
import type MagicString from 'magic-string';
import type { AccessorProperty, Class } from 'oxc-parser';
import { parentOf } from '../../source/syntax.js';

const ownerOf = (field: AccessorProperty): Class => parentOf(parentOf(field)) as Class;

/** Why a field must stay as it is, if it must. */
export function whyNotConvertible(field: AccessorProperty): string | undefined {
  if (field.decorators.length > 0) return 'Its decorator needs it to stay an accessor field.';
  if (field.computed) return 'Its key is computed.';
  return field.static && !ownerOf(field).id ? 'Its class has no name.' : undefined;
}

/** Names the private field: `#key` if that is free, and otherwise with the field's offset added to make it unique. */
function storageOf({ key, start, static: isStatic }: AccessorProperty, code: string): string {
  const name = key.type === 'Identifier' || key.type === 'PrivateIdentifier' ? `#${key.name}` : '#field';
  return key.type === 'Identifier' && !isStatic && !code.includes(name) ? name : `${name}_${start}`;
}

export function insertInSetter(field: AccessorProperty, statements: string, text: MagicString): void {
  const { original } = text;
  const key = original.slice(field.key.start, field.key.end);
  const keyword = original.lastIndexOf('accessor', field.key.start - 1);
  const modifiers = original.slice(field.start, keyword).replace(/\s+/g, ' ');
  const storage = storageOf(field, original);
  const stored = `${field.static ? ownerOf(field).id!.name : 'this'}.${storage}`;
  const getter = `get ${key}() { return ${stored}; }`;
  const setter = `${modifiers}set ${key}(value) { ${statements} ${stored} = value; }`;
  text.update(keyword, field.key.end, `${getter} ${setter} ${field.static ? 'static ' : ''}${storage}`);
}
