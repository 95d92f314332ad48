import { NUMERIC_NAMES } from './bounds.js';
import type { Cursor } from './cursor.js';
import { atNumber } from './literals.js';
import { alternativesOf, type Form, type TypeNode } from './syntax-tree.js';

const CONTAINERS = ['array', 'arraylike', 'record', 'map', 'set', 'promise', 'iterable'] as const;

/** A check cannot see the contents of these types, so their type arguments only inform TypeScript. */
const OPAQUE_NAMES = ['asynciterable', 'promiselike', 'arraybufferview', 'weakmap', 'weakset'];

/** Typed arrays, `DataView` and `Buffer`. Their type argument, the kind of buffer, is not checked either. */
const VIEW_NAME = /^(dataview|buffer|(big)?(u?int|float)\d+(clamped)?array)$/;

function findContainer(name: string): (typeof CONTAINERS)[number] | undefined {
  const writable = name.replace(/^readonly(array|map|set)$/, '$1');
  return CONTAINERS.find((container) => container === writable);
}

const KEY_NAMES = ['string', 'number', 'symbol', 'any', 'propertykey'];

function isKeyType(node: TypeNode): boolean {
  if (node.type === 'literal') return KEY_NAMES.includes(typeof node.value);
  return node.type === 'reference' || (node.type === 'name' && KEY_NAMES.includes(node.name));
}

/** The key of a record, or of an index signature. */
export function parseKeyType(cursor: Cursor): TypeNode {
  const first = cursor.peek();
  const key = cursor.parseType();
  if (alternativesOf(key).every(isKeyType)) return key;
  throw cursor.expected('string, number, symbol or literals as the keys', first);
}

/** Whether "<" opens type arguments after the next name. A generic that we lack is refused by `parseGeneric`. */
export function atGeneric(cursor: Cursor): boolean {
  if (!cursor.atName(0, '<')) return false;
  const name = cursor.peek().text.toLowerCase();
  if (findContainer(name) || OPAQUE_NAMES.includes(name)) return true;
  return !(NUMERIC_NAMES.includes(name) || atNumber(cursor, 2));
}

/** generic = name "<" [ union "," ] union ">" */
export function parseGeneric(cursor: Cursor): Form {
  const { text } = cursor.peek();
  const name = text.toLowerCase();
  const type = findContainer(name);
  if (!type && !OPAQUE_NAMES.includes(name) && !VIEW_NAME.test(name)) {
    throw cursor.unsupported(`"${text}<…>"`, 'the class name alone or the type written out');
  }
  cursor.take();
  cursor.take();

  const form = cursor.nested((): Form => {
    const first = type === 'record' ? parseKeyType(cursor) : cursor.parseType();
    if (type === 'record' || type === 'map') {
      cursor.expect(',');
      return { type, key: first, value: cursor.parseType() };
    }
    if (type) return { type, item: first };
    if (name === 'weakmap') {
      cursor.expect(',');
      cursor.parseType();
    }
    return { type: 'name', name };
  });
  cursor.expect('>');
  return form;
}
