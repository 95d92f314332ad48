// Parameter lists, which function types and signatures share.
import type { Cursor } from './cursor.js';
import type { Arity, Form, NamedMember, TypeNode } from './syntax-tree.js';

/** The type of the items, from the array type that follows "...". */
export function parseRestType(cursor: Cursor): TypeNode {
  const first = cursor.peek();
  const node = cursor.parseType();
  if (node.type !== 'array') throw cursor.expected('an array type, such as "string[]"', first);
  return node.item;
}

/** annotation = ":" union */
export function parseAnnotation(cursor: Cursor): TypeNode {
  cursor.expect(':');
  const node = cursor.parseType();
  if (cursor.at('?')) throw cursor.expected('"?" after the name, not after the type');
  return node;
}

export const parseArity = (cursor: Cursor): Arity => (cursor.eat('?') ? 'optional' : 'required');

/** Stands for the type of a parameter that has none. */
export const IMPLICIT_ANY: TypeNode = { type: 'name', name: 'any', text: 'any' };

/** Names that look like types. In `(string) => void`, the author left out the parameter's name, so it is an error. */
const TYPE_NAME = /^([A-Z]|(string|number|boolean|object|function)$)/;

/** parameter = name [ "?" ] [ annotation ] | "..." name [ ":" array type ] */
function parseParameter(cursor: Cursor, earlier: NamedMember[]): NamedMember {
  const isRest = cursor.eat('...');
  if (earlier.some(({ name }) => cursor.at(name))) throw cursor.expected('a name that is not taken');
  const name = cursor.takeName('a parameter name');
  const arity = isRest ? 'rest' : parseArity(cursor);

  const isUntyped = [',', ')', '='].includes(cursor.peek().text) && !TYPE_NAME.test(name);
  if (isUntyped) return { name, arity, value: IMPLICIT_ANY };
  if (!isRest) return { name, arity, value: parseAnnotation(cursor) };
  cursor.expect(':');
  return { name, arity, value: parseRestType(cursor) };
}

/** parameters = "(" [ parameter { "," parameter } [ "," ] ] ")" */
export function parseParameters(cursor: Cursor): NamedMember[] {
  const parameters: NamedMember[] = [];
  cursor.expect('(');
  while (!cursor.eat(')')) {
    if (parameters.at(-1)?.arity === 'rest') throw cursor.expected('")" after a rest parameter');
    parameters.push(parseParameter(cursor, parameters));
    if (cursor.at('=')) throw cursor.unsupported('a default value', '"?" after the name');
    if (!cursor.eat(',') && !cursor.at(')')) throw cursor.expected('"," or ")"');
  }
  return parameters;
}

/** Whether a function type is next, and not a group. */
export function atFunction(cursor: Cursor): boolean {
  if (cursor.at('new', '(')) return true;
  if (!cursor.at('(')) return false;
  if (cursor.at('(', ')', '=>') || cursor.at('(', '...')) return true;
  return [[':'], ['?', ':'], [','], ['?', ','], [')', '=>'], ['?', ')', '=>']].some((following) =>
    cursor.atName(1, ...following),
  );
}

/** function = [ "new" ] parameters "=>" union */
export function parseFunction(cursor: Cursor): Form {
  cursor.eat('new');
  cursor.nested(() => {
    parseParameters(cursor);
    cursor.expect('=>');
    cursor.parseType();
  });
  return { type: 'function' };
}
