import type { Cursor } from './cursor.js';
import { parseAnnotation, parseArity, parseRestType } from './parameters.js';
import type { Arity, Form, Member } from './syntax-tree.js';

/** item = union [ "?" ] | name [ "?" ] annotation | "..." [ name ":" ] array type */
function parseItem(cursor: Cursor): Member {
  const isRest = cursor.eat('...');
  const hasLabel = cursor.atName(0, ':') || cursor.atName(0, '?', ':');
  if (hasLabel) cursor.take();
  if (isRest) {
    if (hasLabel) cursor.expect(':');
    return { arity: 'rest', value: parseRestType(cursor) };
  }
  if (hasLabel) return { arity: parseArity(cursor), value: parseAnnotation(cursor) };
  return { value: cursor.parseType(), arity: parseArity(cursor) };
}

/** As in TypeScript, an array's length alone must decide which item of the tuple each element is tested against. */
function orderErrorOf({ arity }: Member, earlier: Member[]): string | undefined {
  const follows = (other: Arity): boolean => earlier.some((item) => item.arity === other);
  if (arity === 'required') return follows('optional') ? 'no required item after an optional one' : undefined;
  return follows('rest') ? 'only required items after "..."' : undefined;
}

/** tuple = "[" [ item { "," item } [ "," ] ] "]" */
export function parseTuple(cursor: Cursor): Form {
  const items: Member[] = [];
  while (!cursor.eat(']')) {
    const first = cursor.peek();
    const item = parseItem(cursor);
    const orderError = orderErrorOf(item, items);
    if (orderError) throw cursor.expected(orderError, first);
    items.push(item);
    if (!cursor.eat(',') && !cursor.at(']')) throw cursor.expected('"," or "]"');
  }
  return { type: 'tuple', items };
}
