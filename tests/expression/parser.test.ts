import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { anyOf, ofType, typed, typeofArguments } from '../../src/index.js';
import { errorOf } from '../support/calls.js';
import { EMPTY_AT_RUN_TIME, MALFORMED, MALFORMED_SIGNATURES, WELL_FORMED } from '../support/expressions.js';
import {
  anyExpressionText,
  expressionText,
  printed,
  referenceAccepts,
  sampleValue,
  typeTree,
} from '../support/generators/expression-texts.js';

test.each(WELL_FORMED)('$source', ({ source, good, bad }) => {
  expect(good.filter((value) => !ofType(value, source))).toEqual([]);
  expect(bad.filter((value) => ofType(value, source))).toEqual([]);
});

test.each(MALFORMED)('%s is malformed at column %i', (source, column, expected) => {
  const error = errorOf(() => typeofArguments([1], [source], () => expect.unreachable()));
  expect(error).toBeInstanceOf(SyntaxError);
  expect(error.code).toBe('ERR_INVALID_TYPE_EXPRESSION');
  expect(error.message).toBe(
    `Invalid type expression "${source}" at column ${column}: expected ${expected}.`,
  );
  expect(() => ofType(1, source)).toThrow(error.message);
});

test.each(EMPTY_AT_RUN_TIME)('nothing satisfies %s', (source) => {
  expect(() => ofType(1, source)).toThrow('at column 1: expected bounds that leave room for a value.');
});

test.each(MALFORMED_SIGNATURES)('the signature %s is malformed at column %i', (source, column, expected) => {
  const error = errorOf(() => typeofArguments([], source, () => expect.unreachable()));
  expect([error.name, error.code]).toEqual(['SyntaxError', 'ERR_INVALID_TYPE_EXPRESSION']);
  expect(error.message).toBe(
    `Invalid type expression "${source}" at column ${column}: expected ${expected}.`,
  );
});

describe('limits', () => {
  const nestings = {
    parentheses: (depth) => `${'('.repeat(depth)}array${')'.repeat(depth)}`,
    arrays: (depth) => `a${'[]'.repeat(depth)}`,
    'arrays on both sides of a group': (depth) => `(b|a${'[]'.repeat(40)})${'[]'.repeat(depth - 40)}`,
    objects: (depth) => `array|${'{a:'.repeat(depth)}b${'}'.repeat(depth)}`,
    tuples: (depth) => `array|${'['.repeat(depth)}b${']'.repeat(depth)}`,
    generics: (depth) => `array|${'Set<'.repeat(depth)}b${'>'.repeat(depth)}`,
    'function types': (depth) => `array|${'()=>'.repeat(depth)}b`,
    'arrays in an object': (depth) => `array|{a:b${'[]'.repeat(depth - 1)}}`,
  };

  test.each(Object.entries(nestings))('%s nest 64 deep and no more', (_, nest) => {
    expect(ofType([], nest(64))).toBe(true);
    expect(() => ofType([], nest(65))).toThrow('expected at most 64 levels.');
    expect(() => ofType([], nest(1900))).toThrow('expected at most 64 levels.');
  });

  test('an expression may have 10,000 characters', () => {
    const longest = `${'""|'.repeat(3332)}"ab"`;
    expect([longest.length, ofType('ab', longest), ofType('b', longest)]).toEqual([10_000, true, false]);
    const error = errorOf(() => ofType('a', `${longest} `));
    expect(error.message).toMatch(
      /^Invalid type expression "….{50}…" at line 1, column 10001: expected at most 10000 characters\.$/,
    );
  });
});

describe('"..."', () => {
  test('covers all remaining arguments, or none', () => {
    const check = (...args) => typeofArguments(args, ['string', '...number|null'], () => {});
    expect([check('a'), check('a', 1, null), check('a', 1, undefined), check()]).toEqual([
      true,
      true,
      false,
      false,
    ]);
    expect(errorOf(() => typeofArguments([1, 2, 'c'], ['...number'])).index).toBe(2);
  });

  test('is refused anywhere but in the last argument', () => {
    const calls = [
      () => typeofArguments([1], ['...number', 'any']),
      () => typed(['...number', 'any'], () => {}),
      () => ofType(1, '...number'),
      () => anyOf('...number'),
    ];
    for (const call of calls) expect(call).toThrow('expected "..." only in the last argument.');
  });
});

test('a printed type tree agrees with a plain reference matcher', () => {
  const verdicts = new Set();
  fc.assert(
    fc.property(typeTree, fc.array(sampleValue, { minLength: 8 }), (tree, values) => {
      for (const value of values) {
        verdicts.add(referenceAccepts(tree, value));
        expect(ofType(value, printed(tree)), printed(tree)).toBe(referenceAccepts(tree, value));
      }
    }),
  );
  expect(verdicts.size).toBe(2);
});

test('arbitrary text gives a verdict or our SyntaxError', () => {
  fc.assert(
    fc.property(
      fc.oneof(expressionText, anyExpressionText, fc.string({ unit: 'binary' })),
      sampleValue,
      (source, value) => {
        let verdict;
        try {
          verdict = typeofArguments([value], [source], () => {});
        } catch (error) {
          expect([error.name, error.code]).toEqual(['SyntaxError', 'ERR_INVALID_TYPE_EXPRESSION']);
          return;
        }
        expect(verdict).toBeTypeOf('boolean');
      },
    ),
  );
});

test.each(['constructor', '__proto__', 'tostring', 'valueOf'])('%s is an ordinary name', (name) => {
  expect(ofType({}, name)).toBe(false);
});

test('verdicts stay right while the cache overflows', () => {
  const numbers = Array.from({ length: 50_000 }, (_, number) => number);
  expect(numbers.every((number) => ofType(`${number}`, `"${number}"`) && !ofType('x', `"${number}"`))).toBe(
    true,
  );
});

test('a string and patterns with the same text are different types', () => {
  expect(['a', /a/, /A/, /A/i].map((type) => ofType(new Date(), type))).toEqual([false, true, false, true]);
});
