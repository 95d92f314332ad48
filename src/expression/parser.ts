import { syntaxError } from './syntax-error.js';
import { tokenize } from './tokenizer.js';

const MAX_LENGTH = 10_000;
const MAX_DEPTH = 64;

export const NAME = 0;
export const INSTANCEOF = 1;
export const LITERAL = 2;
export const ARRAY = 3;

export const REQUIRED = 0;
export const OPTIONAL = 1;
export const REST = 2;

/**
 * `text` is a name in lower case, a literal without its quotes, or the source of an array's item type.
 * `depth` is how many arrays deep the term goes.
 */
export type Term = [kind: number, text: string, depth: number, items?: Term[]];

/** Recursive descent. `parser-types.ts` has a twin of each function here. */
export function parse(source: string): [terms: Term[], arity: number] {
  if (source.length > MAX_LENGTH) {
    syntaxError(source.slice(0, MAX_DEPTH), MAX_LENGTH, `at most ${MAX_LENGTH} characters`);
  }
  const tokens = tokenize(source);
  let position = 0;

  const peek = (): string => tokens[position][0];
  const skip = (text: string): unknown => peek().toLowerCase() === text && ++position;
  const expect = (found: unknown, expected: string): unknown =>
    found || syntaxError(source, tokens[position].index, expected);
  const limit = (depth: number): unknown => expect(depth <= MAX_DEPTH, `at most ${MAX_DEPTH} levels`);

  const parsePrimary = (groups: number): Term[] => {
    if (skip('(')) {
      limit(++groups);
      const terms = parseUnion(groups);
      expect(terms[0], 'a type');
      expect(skip(')'), '")"');
      return terms;
    }
    if (/^["']/.test(peek())) {
      expect(peek()[1], 'a closing quote');
      return [[LITERAL, tokens[position++][0].slice(1, -1), 0]];
    }
    const kind = skip('instanceof') ? INSTANCEOF : NAME;
    expect(tokens[position][1], kind ? 'a name' : 'a type');
    return [[kind, tokens[position++][0].toLowerCase(), 0]];
  };

  const parseTerm = (groups: number): Term[] => {
    const start = tokens[position].index;
    let terms = parsePrimary(groups);
    while (peek() === '[') {
      const depth = Math.max(...terms.map((term) => term[2])) + 1;
      limit(depth);
      terms = [[ARRAY, source.slice(start, tokens[position++].index), depth, terms]];
      expect(skip(']'), '"]"');
    }
    return terms;
  };

  const parseUnion = (groups: number): Term[] => {
    const terms: Term[] = [];
    do {
      if (!'|)?'.includes(peek())) terms.push(...parseTerm(groups));
    } while (skip('|'));
    return terms;
  };

  const rest = skip('...');
  const terms = parseUnion(0);
  // Bars and spaces alone are well-formed, and accept nothing.
  expect(terms[0] || !(rest || peek()), 'a type');
  const optional = skip('?') && terms.push([NAME, 'undefined', 0]);
  expect(!peek(), optional ? 'the end' : '"|" or the end');
  return [
    terms,
    rest ? REST
    : optional ? OPTIONAL
    : REQUIRED,
  ];
}
