import { syntaxError } from './syntax-error.js';
import { tokenize } from './tokenizer.js';

const enum Most {
  Characters = 10_000,
  Levels = 64,
}

export const enum Form {
  Name,
  Instanceof,
  Literal,
  Array,
}

export const enum Arity {
  Required,
  Optional,
  Rest,
}

/**
 * `text` is a name in lower case, a literal without its quotes, or the source of an array's item type.
 * `depth` is how many arrays deep the term goes.
 */
export type Term = [form: Form, text: string, depth: number, items?: Term[]];

/** Recursive descent. `parser-types.ts` has a twin of each function here. */
export const parse = (source: string): [terms: Term[], arity: Arity] => {
  if (source.length > Most.Characters) {
    syntaxError(source.slice(0, Most.Levels), Most.Characters, `at most ${Most.Characters} characters`);
  }
  const tokens = tokenize(source);
  let position = 0;

  const peek = (): string => tokens[position][0];
  const skip = (text: string): unknown => peek().toLowerCase() === text && ++position;
  const expect = (found: unknown, expected: string): unknown =>
    found || syntaxError(source, tokens[position].index, expected);
  const limit = (depth: number): unknown => expect(depth <= Most.Levels, `at most ${Most.Levels} levels`);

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
      return [[Form.Literal, tokens[position++][0].slice(1, -1), 0]];
    }
    const form = skip('instanceof') ? Form.Instanceof : Form.Name;
    expect(tokens[position][1], form ? 'a name' : 'a type');
    return [[form, tokens[position++][0].toLowerCase(), 0]];
  };

  const parseTerm = (groups: number): Term[] => {
    const start = tokens[position].index;
    let terms = parsePrimary(groups);
    while (peek() === '[') {
      const depth = Math.max(...terms.map((term) => term[2])) + 1;
      limit(depth);
      terms = [[Form.Array, source.slice(start, tokens[position++].index), depth, terms]];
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
  if (rest || peek()) expect(terms[0], 'a type');
  const optional = skip('?') && terms.push([Form.Name, 'undefined', 0]);
  expect(!peek(), optional ? 'the end' : '"|" or the end');
  return [
    terms,
    rest ? Arity.Rest
    : optional ? Arity.Optional
    : Arity.Required,
  ];
};
