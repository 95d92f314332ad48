// Parameter lists, which function types and signatures share.
import type { Cursor, Rule } from './cursor.js';
import type { Form, NamedSlot, TypeNode } from './syntax-tree.js';

/** The type of the items, from the array type that follows "...". */
export function parseRestType(cursor: Cursor, parseType: Rule): TypeNode {
  const first = cursor.peek();
  const node = parseType(cursor);
  if (node.type !== 'array') throw cursor.expected('an array type, such as "string[]"', first);
  return node.item;
}

/** annotation = ":" union */
export function parseAnnotation(cursor: Cursor, parseType: Rule): TypeNode {
  cursor.expect(':');
  const node = parseType(cursor);
  if (cursor.at('?')) throw cursor.expected('"?" after the name, not after the type');
  return node;
}

/** parameter = name [ "?" ] annotation | "..." name ":" array type */
function parseParameter(cursor: Cursor, parseType: Rule, earlier: NamedSlot[]): NamedSlot {
  const isRest = cursor.eat('...');
  if (earlier.some(({ name }) => cursor.at(name))) throw cursor.expected('a name that is not taken');
  const name = cursor.takeName('a parameter name');
  if (!isRest) {
    const arity = cursor.eat('?') ? 'optional' : 'required';
    return { name, arity, value: parseAnnotation(cursor, parseType) };
  }
  cursor.expect(':');
  return { name, arity: 'rest', value: parseRestType(cursor, parseType) };
}

/** parameters = "(" [ parameter { "," parameter } [ "," ] ] ")" */
export function parseParameters(cursor: Cursor, parseType: Rule): NamedSlot[] {
  const parameters: NamedSlot[] = [];
  cursor.expect('(');
  while (!cursor.eat(')')) {
    if (parameters.at(-1)?.arity === 'rest') throw cursor.expected('")" after a rest parameter');
    parameters.push(parseParameter(cursor, parseType, parameters));
    if (!cursor.eat(',') && !cursor.at(')')) throw cursor.expected('"," or ")"');
  }
  return parameters;
}

/** Whether a function type is next, and not a group. */
export function atFunction(cursor: Cursor): boolean {
  if (cursor.at('new', '(')) return true;
  if (!cursor.at('(')) return false;
  if (cursor.at('(', ')', '=>') || cursor.at('(', '...')) return true;
  // The last two lack a type, and are let in to be told so.
  return [[':'], ['?', ':'], [','], [')', '=>']].some((following) => cursor.atName(1, ...following));
}

/** function = [ "new" ] parameters "=>" union */
export function parseFunction(cursor: Cursor, parseType: Rule): Form {
  cursor.eat('new');
  cursor.nested(() => {
    parseParameters(cursor, parseType);
    cursor.expect('=>');
    parseType(cursor);
  });
  return { type: 'function' };
}
