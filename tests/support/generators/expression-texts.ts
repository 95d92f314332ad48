// Generated types in the grammar of the first release, values, and a simple reference for what each type accepts.
import fc from 'fast-check';
import { ORDINARY } from '../values.js';

export const isObject = (value) => Object(value) === value;
const isPlain = (value, Class) => isObject(value) && Object.getPrototypeOf(value).constructor === Class;

export const RULES = {
  string: (value) => typeof value === 'string' || value instanceof String,
  Number: (value) => typeof value === 'number' || value instanceof Number,
  boolean: (value) => value === true || value === false,
  bigint: (value) => typeof value === 'bigint',
  symbol: (value) => typeof value === 'symbol',
  NULL: (value) => value === null,
  undefined: (value) => value === undefined,
  function: (value) => value instanceof Function,
  object: (value) => isPlain(value, Object),
  array: (value) => isPlain(value, Array),
  date: (value) => isPlain(value, Date),
  error: (value) => isPlain(value, Error),
  'instanceof Error': (value) => value instanceof Error,
  'instanceof object': isObject,
  any: () => true,
  truthy: (value) => Boolean(value),
  falsy: (value) => !value,
  objectable: isObject,
  primitive: (value) => !isObject(value),
  integer: (value) => typeof value === 'number' && value % 1 === 0,
  natural: (value) => typeof value === 'number' && value % 1 === 0 && value >= 0,
  finite: (value) => typeof value === 'number' && Math.abs(value) < Infinity,
  iterable: (value) => Symbol.iterator in Object(value),
  thenable: (value) => value instanceof Promise,
  validdate: (value) => value instanceof Date && value.toString() !== 'Invalid Date',
  '"text"': (value) => value === 'text',
  "''": (value) => value === '',
};

const space = fc.constantFrom('', '', ' ', '\t');

const { union } = fc.letrec((tie) => ({
  union: fc.record({ members: fc.array(tie('term'), { minLength: 1, maxLength: 3 }), space }),
  term: fc.oneof(
    { maxDepth: 3 },
    { weight: 3, arbitrary: fc.constantFrom(...Object.keys(RULES)) },
    fc.record({ item: tie('term'), space }),
    tie('union'),
  ),
}));

export const typeTree = fc.record({ union, optional: fc.boolean() });

const printMembers = ({ members, space }) => members.map(printTerm).join(`${space}|${space}`);

const printTerm = (term) =>
  typeof term === 'string' ? term
  : term.item ? `${printTerm(term.item)}${term.space}[]`
  : `(${term.space}${printMembers(term)})`;

export const printed = ({ union, optional }) => printMembers(union) + (optional ? '?' : '');

const termAccepts = (term, value) =>
  typeof term === 'string' ? RULES[term](value)
  : term.item ? Array.isArray(value) && Array.from(value).every((item) => termAccepts(term.item, item))
  : term.members.some((member) => termAccepts(member, value));

export const referenceAccepts = ({ union, optional }, value) =>
  (optional && value === undefined) || termAccepts(union, value);

export const { sampleValue } = fc.letrec((tie) => ({
  sampleValue: fc.oneof(
    { maxDepth: 3 },
    { weight: 2, arbitrary: fc.constantFrom(...Object.values(ORDINARY), Array(1)) },
    fc.array(tie('sampleValue'), { maxLength: 2 }),
  ),
}));

const joined = (pieces, maxLength) =>
  fc.array(fc.constantFrom(...pieces), { maxLength }).map((chosen) => chosen.join(''));

const NEW_PIECES = [
  ...'{ } [ ] [] ( ) < > <= >= => , ; : : ? ... . | & - "a" 0 1 2.5 1e3 5n Infinity NaN 1e999'.split(' '),
  ...'a |string |number |Array|Map|Record|Set|readonly |new |length|size|true|this| '.split('|'),
  ...'\n|/* */|//|/|*|=|`|keyof |is |async |B|WeakMap|ArrayLike|Int8Array|PropertyKey'.split('|'),
];

const SEEDS = [
  '{ a: 1, readonly b?: string[]; c(d: 1): void, [k: string]: any }',
  '[a: 1, b?: Set<2>, ...c: 3[]] | readonly [1, ...a[], 2] & [1?]',
  'new (a: 1, b?: 2, ...c: 3[]) => (() => void)',
  '-1 < number <= 2.5 | string.length > 0 | 0 <= Map<a, b>.size < 1',
  'Record<"a" | 1, Array<number > 0>>',
  '{ a: WeakMap<b, c>\n[k: string]: ArrayLike<1>\nd(e, f?): Int8Array<g> & {} }',
];

const SIGNATURE_SEEDS = [
  'a.b(c: 1, d?: { e: this }, ...f: 2[]): Promise<void>; (g: number > 0) => a;',
  'export async function* a(b: 1): c\n(d, ...e) => f',
];

/** A well-formed text with one or two of its tokens dropped or replaced. */
const damaged = (seeds) =>
  fc
    .tuple(
      fc.constantFrom(...seeds),
      fc.array(fc.tuple(fc.nat(), fc.constantFrom('', ...NEW_PIECES)), { minLength: 1, maxLength: 2 }),
    )
    .map(([seed, edits]) => {
      const tokens = seed.match(/(\w+|"\w"|\.{3}|=>|[<>]=|\S)\s?/g);
      for (const [place, piece] of edits) tokens[place % tokens.length] = piece;
      return tokens.join('');
    });

/** Near misses of every form. */
export const anyExpressionText = fc.oneof(joined(NEW_PIECES, 7), damaged(SEEDS));

export const signatureText = fc
  .oneof(
    joined(NEW_PIECES, 6).map((text) => `f(${text})`),
    damaged(SIGNATURE_SEEDS),
  )
  .filter((text) => text.includes('('));

/** Pieces of the grammar in any order: mostly malformed, and often nearly right. */
export const expressionText = fc
  .array(
    fc.constantFrom(
      ...'a string é instanceof | | [] [ ] ( ) ? ... . " \' "a" -'.split(' '),
      ' ',
      '\u00a0',
      '\f',
    ),
    { maxLength: 6 },
  )
  .map((pieces) => pieces.join(''));
