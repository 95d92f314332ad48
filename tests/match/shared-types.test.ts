// Types that use one part many times over. The work is counted, and not timed.
import { describe, expect, test } from 'vitest';
import main, {
  anyOf,
  arrayOf,
  define,
  ofType,
  oneOf,
  optional,
  shape,
  signature,
  where,
} from '../../src/index.js';
import { errorOf, reportIn, reportOn } from '../support/calls.js';
import { listOf } from '../support/lists.js';
import { behaviourOf, inline, PRELUDE } from '../support/strip-and-inline.js';
import { otherCopy } from '../support/other-copy.js';

const nest = (levels, start, wrap) => listOf(levels, () => wrap).reduce((inner, next) => next(inner), start);

const WAYS = {
  'a name, twice in a union': (A) => define('A|A', { A }),
  'a name, twice in an intersection': (A) => define('A & A', { A }),
  'two names': (A) => define('A|B', { A, B: A }),
  'a recursive name': (A) => define('B', { A, B: 'A|A|{ next: B }' }),
  anyOf: (A) => anyOf(A, A),
  'anyOf, with a builder between': (A) =>
    anyOf(
      optional(A),
      where(A, () => true, 'checked'),
      arrayOf(A),
    ),
  'an array of types': (A) => optional([A, A]),
  shape: (A) => shape({ a: A, b: A }),
  'a tagged shape': (A) => anyOf(A, shape({ kind: '"a"', a: A }), A),
};

describe.each(Object.entries(WAYS))('through %s', (_, wrap) => {
  const cycle = { kind: 'a' };
  Object.assign(cycle, { a: cycle, b: cycle });

  test.each([
    ['a primitive', 5],
    ['an object that holds itself', cycle],
  ])('%s is checked and explained in a bounded number of steps', (_, value) => {
    for (const verdict of [true, false]) {
      let calls = 0;
      const count = () => {
        // If each of the forty levels doubled the work, the test would never end.
        if (++calls > 1e6) throw new Error('Too many steps.');
        return verdict;
      };
      const type = nest(40, anyOf(where('any', count, 'counted'), oneOf([1, 2])), wrap);
      const report = reportOn(value, type);
      expect(ofType(value, type)).toBe(report === undefined);
      expect(report?.message.length ?? 0).toBeLessThan(3000);
    }
  });
});

test('the verdict and the path are those of a small type', () => {
  const Tree = nest(20, 'number', (inner) => shape({ a: inner, b: inner }));
  const good = nest(20, 1, (inner) => ({ a: inner, b: inner }));
  const bad = nest(
    19,
    [
      { a: 1, b: 1 },
      { a: 1, b: 'x' },
    ],
    ([left, right]) => [
      { a: left, b: left },
      { a: left, b: right },
    ],
  )[1];
  expect(ofType(good, Tree)).toBe(true);
  expect(reportOn(bad, Tree).path).toEqual(Array(20).fill('b'));
});

test('a large type keeps its arity, its fallback and its literals', () => {
  const Choice = nest(10, oneOf(['a']), (inner) => anyOf(inner, inner));
  const Slot = optional(anyOf(...Array(64).fill(oneOf(['a']))), 'a');
  expect(main([], [Slot])).toBe(true);
  expect(errorOf(() => main(['b'], signature('f(a: Choice)', { Choice }))).message).toContain(
    '(none of the choices)',
  );
  expect(ofType({}, define('Record<Choice, any>', { Choice }))).toBe(false);
});

test('another copy of the library explains such a type too', () => {
  for (const wrap of Object.values(WAYS)) {
    const type = nest(40, oneOf(['a']), wrap);
    expect(reportIn(otherCopy, [5], [type])).toEqual(reportOn(5, type));
  }
});

test.each(["define('A|A', { A: $ })", 'anyOf($, $)', 'shape({ a: $, b: $ })'])(
  'inline reads %s, forty times over',
  (way) => {
    const constants = listOf(
      40,
      (level) => `const type${level + 1} = ${way.replaceAll('$', `type${level}`)};`,
    );
    const { code, changed } =
      inline(`${PRELUDE}const { anyOf, define } = typeofArguments, type0 = anyOf('string');
    ${constants.join('\n')}
    return typeofArguments([5], [type40], () => {});`);
    expect([changed, behaviourOf(code).returned]).toEqual([1, false]);
  },
);

describe.each([
  ['arrayOf', 499, (inner) => main.arrayOf([inner, null]), (inner) => [inner]],
  ['shape', 499, (a) => main.shape({ a }, { exact: true }), (a) => ({ a })],
  ['anyOf', 499, (inner) => main.anyOf([inner, null], Date), (inner) => inner],
  ['withMessage', 499, (inner) => main.withMessage(inner, 'a'), (inner) => inner],
  ['define', 166, (Inner) => main.define('{ a: Inner[] }', { Inner }), (inner) => ({ a: [inner] })],
])('%s, nested in itself', (_, mostLevels, wrapType, wrapValue) => {
  const deepest = () => nest(mostLevels, main.anyOf('string'), wrapType);

  test('gives a verdict up to the limit', () => {
    expect(reportOn(nest(mostLevels, 'a', wrapValue), deepest())).toBeUndefined();
    expect(reportOn(nest(mostLevels, 1, wrapValue), deepest())).toMatchObject({ index: 0 });
    expect(main.checkAll([nest(mostLevels, 1, wrapValue)], [deepest()])).toHaveLength(1);
  });

  test('is refused past the limit, when it is built', () => {
    expect(() => wrapType(deepest())).toThrow('A built type can have at most 500 levels.');
  });
});

describe('the label of a built type', () => {
  const LONG = listOf(300, (index) => `name${index}`);

  test.each([
    ['shape', nest(20, 'string', (inner) => shape({ a: inner, b: inner }))],
    ['anyOf', anyOf(...LONG)],
    ['arrayOf', arrayOf(LONG.join('|'))],
    ['optional', optional(LONG.join('|'))],
    ['oneOf', oneOf(LONG)],
    ['where', where(LONG.join('|'), /a/)],
  ])('%s is cut after 1,000 characters', (_, type) => {
    expect(reportOn(5, type).expected).toMatch(/^.{1000}…$/);
    expect(`${type}`).toHaveLength(1001);
  });

  test('is not cut where the type is a string', () => {
    expect(reportOn(5, LONG.join('|')).expected).toBe(LONG.join('|'));
  });
});
