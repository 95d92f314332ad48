import type { Cursor } from './cursor.js';
import { numberIn } from './tokenizer.js';

/** Whether a number starts so many tokens ahead. */
export function atNumber(cursor: Cursor, ahead = 0): boolean {
  const signs = cursor.peek(ahead).text === '-' ? 1 : 0;
  const { type, text } = cursor.peek(ahead + signs);
  return type === 'number' || text === 'Infinity';
}

/** number = [ "-" ] ( digits | "Infinity" ) */
export function parseNumber(cursor: Cursor): number | bigint {
  if (!atNumber(cursor)) throw cursor.expected('a number');
  const isNegative = cursor.eat('-');
  const size = numberIn(cursor.take().text) ?? Infinity;
  return isNegative ? -size : size;
}

/** The text between the quotes, if a string is next. */
export function parseString(cursor: Cursor): string | undefined {
  if (cursor.at('"') || cursor.at("'")) throw cursor.expected('a closing quote');
  return cursor.peek().type === 'string' ? cursor.take().text.slice(1, -1) : undefined;
}
