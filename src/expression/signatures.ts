import { Cursor } from './cursor.js';
import { parseParameters } from './parameters.js';
import { parseType } from './parser.js';
import type { OverloadNode } from './syntax-tree.js';

/** function name = [ name { "." name } ] */
function parseFunctionName(cursor: Cursor): string {
  if (cursor.at('(')) return '';
  const names = [cursor.takeName('a name or "("')];
  while (cursor.eat('.')) names.push(cursor.takeName('a name'));
  return names.join('.');
}

/** overload = function name parameters [ ( ":" | "=>" ) union ] */
function parseOverload(cursor: Cursor): OverloadNode {
  const first = cursor.peek();
  const name = parseFunctionName(cursor);
  // Taken for a parameter, it would move all the others along by one.
  if (cursor.at('(', 'this')) throw cursor.expected('a parameter other than "this"', cursor.peek(1));
  const parameters = parseParameters(cursor, parseType);
  const text = cursor.textFrom(first);
  const hasResult = cursor.eat(':') || cursor.eat('=>');
  return { name, parameters, text, result: hasResult ? parseType(cursor) : undefined };
}

/** signature = overload { ";" overload } [ ";" ] */
export function parseSignature(text: string, definedNames: readonly string[]): OverloadNode[] {
  const cursor = new Cursor(text, definedNames);
  const overloads: OverloadNode[] = [];
  do {
    overloads.push(parseOverload(cursor));
    if (!cursor.eat(';') && !cursor.atEnd()) throw cursor.expected('";" or the end');
  } while (!cursor.atEnd());
  return overloads;
}
