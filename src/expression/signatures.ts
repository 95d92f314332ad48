import { Cursor } from './cursor.js';
import { IMPLICIT_ANY, parseParameters } from './parameters.js';
import { parseType } from './parser.js';
import type { OverloadNode } from './syntax-tree.js';

/** What may stand before the name in a declaration. Before "(", each is the name itself. */
const MODIFIERS = ['export', 'default', 'declare', 'public', 'static', 'async', 'function'];

/** function name = { modifier } [ "*" ] [ name { "." name } ] */
function parseFunctionName(cursor: Cursor): string {
  while (MODIFIERS.includes(cursor.peek().text) && (cursor.atName(1) || cursor.atName(0, '*'))) cursor.take();
  cursor.eat('*');
  if (cursor.at('(')) return '';
  const names = [cursor.takeName('a name or "("')];
  while (cursor.eat('.')) names.push(cursor.takeName('a name'));
  return names.join('.');
}

/** overload = function name parameters [ ( ":" | "=>" ) union ] */
function parseOverload(cursor: Cursor): OverloadNode {
  const first = cursor.peek();
  const name = parseFunctionName(cursor);
  if (cursor.at('<')) throw cursor.unsupported('type parameters', '"unknown"');
  // TypeScript's `this` parameter is not an argument. Counting it as one would shift all the others.
  if (cursor.at('(', 'this')) throw cursor.expected('a parameter other than "this"', cursor.peek(1));
  const parameters = parseParameters(cursor);
  const text = cursor.textFrom(first);
  const isUntyped = parameters.some(({ value }) => value === IMPLICIT_ANY);
  if (isUntyped && !cursor.at('=>')) throw cursor.expected('a type for each parameter', first);
  const hasResult = cursor.eat(':') || cursor.eat('=>');
  return { name, parameters, text, result: hasResult ? parseType(cursor) : undefined };
}

/** signature = overload { ( ";" | line break ) overload } [ ";" ] */
export function parseSignature(text: string, definedNames: readonly string[]): OverloadNode[] {
  const cursor = new Cursor(text, definedNames, parseType);
  const overloads: OverloadNode[] = [];
  do {
    overloads.push(parseOverload(cursor));
    if (!cursor.eat(';') && !cursor.atEnd() && !cursor.eatLineBreak()) {
      throw cursor.expected('";" or the end');
    }
  } while (!cursor.atEnd());
  return overloads;
}
