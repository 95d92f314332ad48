import { NUMERIC_NAMES } from './bounds.js';
import type { Cursor, Rule } from './cursor.js';
import { atNumber } from './literals.js';
import { alternativesOf, type EntriesForm, type Form, type ItemsForm, type TypeNode } from './syntax-tree.js';

const GENERICS = new Map<string, (ItemsForm | EntriesForm)['type']>([
  ['array', 'array'],
  ['readonlyarray', 'array'],
  ['record', 'record'],
  ['map', 'map'],
  ['readonlymap', 'map'],
  ['set', 'set'],
  ['readonlyset', 'set'],
  ['promise', 'promise'],
  ['iterable', 'iterable'],
]);

const KEY_NAMES = ['string', 'number', 'symbol', 'any'];

function isKeyType(node: TypeNode): boolean {
  if (node.type === 'literal') return KEY_NAMES.includes(typeof node.value);
  return node.type === 'reference' || (node.type === 'name' && KEY_NAMES.includes(node.name));
}

/** The key of a record, or of an index signature. */
export function parseKeyType(cursor: Cursor, parseType: Rule): TypeNode {
  // Of all keys, `any` says the same.
  if (cursor.eat('PropertyKey')) return { type: 'name', name: 'any', text: 'PropertyKey' };
  const first = cursor.peek();
  const key = parseType(cursor);
  if (alternativesOf(key).every(isKeyType)) return key;
  throw cursor.expected('string, number, symbol or literals as the keys', first);
}

/** Whether "<" opens type arguments after the next name. A generic that we lack is refused by `parseGeneric`. */
export function atGeneric(cursor: Cursor): boolean {
  if (!cursor.atName(0, '<')) return false;
  const name = cursor.peek().text.toLowerCase();
  return GENERICS.has(name) || !(NUMERIC_NAMES.includes(name) || atNumber(cursor, 2));
}

/** generic = name "<" [ union "," ] union ">" */
export function parseGeneric(cursor: Cursor, parseType: Rule): Form {
  const name = cursor.take();
  const type = GENERICS.get(name.text.toLowerCase());
  if (!type) throw cursor.expected('Array, Record, Map, Set, Promise or Iterable before "<"', name);
  cursor.take();

  const form = cursor.nested((): Form => {
    if (type !== 'record' && type !== 'map') return { type, item: parseType(cursor) };
    const key = type === 'record' ? parseKeyType(cursor, parseType) : parseType(cursor);
    cursor.expect(',');
    return { type, key, value: parseType(cursor) };
  });
  cursor.expect('>');
  return form;
}
