import type { Cursor } from './cursor.js';
import { parseKeyType } from './generics.js';
import { parseNumber, parseString } from './literals.js';
import { parseAnnotation, parseArity, parseParameters } from './parameters.js';
import type { Form, NamedMember, TypeNode } from './syntax-tree.js';

/** key = name | string | digits */
function parseKey(cursor: Cursor): string {
  if (cursor.peek().type === 'number') return String(parseNumber(cursor));
  return parseString(cursor) ?? cursor.takeName('a key or "}"');
}

/** method = parameters annotation */
function parseMethod(cursor: Cursor): TypeNode {
  parseParameters(cursor);
  parseAnnotation(cursor);
  return { type: 'function', text: 'function' };
}

/** property = key [ "?" ] ( annotation | method ) */
function parseProperty(cursor: Cursor, earlier: NamedMember[]): NamedMember {
  const first = cursor.peek();
  const name = parseKey(cursor);
  if (earlier.some((other) => other.name === name)) throw cursor.expected('a name that is not taken', first);
  const arity = parseArity(cursor);
  const value = cursor.at('(') ? parseMethod(cursor) : parseAnnotation(cursor);
  return { name, arity, value };
}

/** index signature = "[" name ":" key type "]" annotation */
function parseIndexSignature(cursor: Cursor): TypeNode {
  const first = cursor.take();
  cursor.takeName('a name');
  cursor.expect(':');
  const key = parseKeyType(cursor);
  cursor.expect(']');
  const value = parseAnnotation(cursor);
  return { type: 'record', key, value, text: `{ ${cursor.textFrom(first)} }` };
}

/** Whether `readonly` is next as a modifier, and not as a key. */
const atModifier = (cursor: Cursor): boolean =>
  cursor.at('readonly') && ![':', '?', '('].includes(cursor.peek(1).text);

/** object = "{" { [ "readonly" ] ( property | index signature ) [ "," | ";" | line break ] } "}" */
export function parseObject(cursor: Cursor): Form {
  const first = cursor.peek();
  const properties: NamedMember[] = [];
  const records: TypeNode[] = [];
  while (!cursor.eat('}')) {
    if (atModifier(cursor)) cursor.take();
    if (cursor.at('[')) records.push(parseIndexSignature(cursor));
    else properties.push(parseProperty(cursor, properties));
    const isSeparated = cursor.eat(',') || cursor.eat(';') || cursor.at('}') || cursor.eatLineBreak();
    if (!isSeparated) throw cursor.expected('"," or "}"');
  }
  if (records.length === 0) return { type: 'object', properties };
  if (properties.length === 0 && records.length === 1) return records[0];
  const text = `{ ${cursor.textFrom(first)}`;
  return { type: 'intersection', members: [{ type: 'object', properties, text }, ...records] };
}
