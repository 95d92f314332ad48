// Recursive descent. `infer/grammar` mirrors each `parse` function of this folder as a type of the same name.
import { parseBounded } from './bounds.js';
import { Cursor } from './cursor.js';
import { atGeneric, parseGeneric } from './generics.js';
import { atNumber, parseNumber, parseString } from './literals.js';
import { parseObject } from './objects.js';
import { atFunction, parseFunction } from './parameters.js';
import { depthOf, type Expression, type Form, type TypeNode } from './syntax-tree.js';
import { parseTuple } from './tuples.js';

const UNDEFINED: TypeNode = { type: 'name', name: 'undefined', text: 'undefined' };

/**
 * expression = [ "..." ] union [ "?" ]
 *
 * Throws a `SyntaxError` for a malformed one. The empty one means `any`.
 */
export function parseExpression(text: string, definedNames: readonly string[] = []): Expression {
  const cursor = new Cursor(text || 'any', definedNames, parseType);
  const isRest = cursor.eat('...');
  const members = parseUnion(cursor);
  // Bars and spaces alone are well-formed, and accept nothing.
  if (members.length === 0 && (isRest || !cursor.atEnd())) throw cursor.expected('a type');

  const isOptional = cursor.eat('?');
  if (!cursor.atEnd()) throw cursor.expected(isOptional ? 'the end' : '"|" or the end');
  if (isOptional) members.push(UNDEFINED);

  const root: TypeNode = { type: 'union', members, text: text && cursor.textFrom() };
  if (isRest) return { root, arity: 'rest' };
  return { root, arity: isOptional ? 'optional' : 'required' };
}

/** A union with at least one member. */
export function parseType(cursor: Cursor): TypeNode {
  const first = cursor.peek();
  const members = parseUnion(cursor);
  if (members.length === 0) throw cursor.expected('a type');
  return members.length === 1 ? members[0] : { type: 'union', members, text: cursor.textFrom(first) };
}

/** union = [ intersection ] { "|" [ intersection ] } */
function parseUnion(cursor: Cursor): TypeNode[] {
  const members: TypeNode[] = [];
  do {
    const isEmpty = cursor.at('|') || cursor.at(')') || cursor.at('?') || cursor.atEnd();
    if (!isEmpty) members.push(parseIntersection(cursor));
  } while (cursor.eat('|'));
  return members;
}

/** intersection = bounded { "&" bounded } */
function parseIntersection(cursor: Cursor): TypeNode {
  const first = cursor.peek();
  const members = [parseBounded(cursor, parseTerm)];
  while (cursor.eat('&')) members.push(parseBounded(cursor, parseTerm));
  return members.length === 1 ? members[0] : { type: 'intersection', members, text: cursor.textFrom(first) };
}

/** With no type after it, `readonly` is the name of a class. */
function atReadonly(cursor: Cursor): boolean {
  if (!cursor.at('readonly') || cursor.at('readonly', '[', ']')) return false;
  const { type, text } = cursor.peek(1);
  return type === 'mark' ? ['(', '[', '{', '-'].includes(text) : type !== 'end';
}

/** term = [ "readonly" ] primary { "[" "]" } */
function parseTerm(cursor: Cursor): TypeNode {
  const modifier = atReadonly(cursor) ? cursor.take() : undefined;
  const first = cursor.peek();
  let term: TypeNode = { ...parsePrimary(cursor), text: cursor.textFrom(first) };
  cursor.checkDepth(depthOf(term));
  // A "[" at the start of a line, unless it is "[]", opens an index signature of the enclosing object.
  while (cursor.at('[') && (cursor.at('[', ']') || !cursor.atLineStart())) {
    if (cursor.peek(1).type === 'string') throw cursor.unsupported('an indexed access');
    cursor.checkDepth(depthOf(term) + 1);
    const item = { ...term, text: cursor.textFrom(first) + cursor.peek().space };
    cursor.take();
    cursor.expect(']');
    term = { type: 'array', item, text: cursor.textFrom(first) };
  }
  if (!modifier) return term;
  if (term.type !== 'array' && term.type !== 'tuple') {
    throw cursor.expected('an array or a tuple after "readonly"', first);
  }
  return { ...term, text: cursor.textFrom(modifier) };
}

/** primary = function | generic | group | object | tuple | number | string | word */
function parsePrimary(cursor: Cursor): Form {
  if (cursor.at('`')) throw cursor.unsupported('a template literal', '"string"');
  if (atFunction(cursor)) return parseFunction(cursor);
  if (atGeneric(cursor)) return parseGeneric(cursor);
  if (cursor.eat('(')) return cursor.nested(parseGroup);
  if (cursor.eat('{')) return cursor.nested(parseObject);
  if (cursor.eat('[')) return cursor.nested(parseTuple);
  if (atNumber(cursor)) {
    const name = cursor.at('-') ? undefined : cursor.peek().text.toLowerCase();
    return { type: 'literal', value: parseNumber(cursor), name };
  }
  const value = parseString(cursor);
  return value === undefined ? parseWord(cursor) : { type: 'literal', value, name: undefined };
}

/** group = "(" union ")" */
function parseGroup(cursor: Cursor): Form {
  const inner = parseType(cursor);
  cursor.expect(')');
  return inner;
}

const OPERATORS = ['keyof', 'typeof', 'asserts'];

/** Refuses TypeScript's type operators and predicates. With no name after it, such a word is an ordinary name. */
function assertNoOperator(cursor: Cursor): void {
  const { text } = cursor.peek();
  if (OPERATORS.includes(text) && cursor.atName(1)) throw cursor.unsupported(`"${text}"`);
  if (cursor.atName(0, 'is') && cursor.atName(2)) throw cursor.unsupported('a predicate', '"boolean"');
}

const LITERAL_WORDS = new Map<string, boolean | number>([
  ['true', true],
  ['false', false],
  ['nan', NaN],
  ['infinity', Infinity],
]);

/** word = defined name | "instanceof" name | literal word | name */
function parseWord(cursor: Cursor): Form {
  assertNoOperator(cursor);
  const { start } = cursor.peek();
  const word = cursor.takeName('a type');
  if (cursor.definedNames.includes(word)) return { type: 'reference', name: word, start };

  const name = word.toLowerCase();
  const value = LITERAL_WORDS.get(name);
  if (value !== undefined) return { type: 'literal', value, name };
  if (name !== 'instanceof') return { type: 'name', name };

  // A class passed to `define` or `signature` includes its subclasses anyway, so `instanceof` adds nothing.
  if (cursor.definedNames.includes(cursor.peek().text)) return parseWord(cursor);
  const isNumeral = cursor.peek().type === 'number';
  const className = isNumeral ? cursor.take().text : cursor.takeName('a name');
  return { type: 'instanceof', name: className.toLowerCase() };
}
