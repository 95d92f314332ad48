import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as z from 'zod';
import mini, { typeofArguments as named } from '../../src/entries/mini.js';
import main, { shape, signature, typed } from '../../src/index.js';
import { EXTRA_TYPES } from '../../src/match/extra-types.js';
import { KEYWORDS } from '../../src/match/keywords.js';
import { argumentsOf, errorOf, outcomeOf, reportIn, withoutStacks } from '../support/calls.js';
import { classicTypes, NAMES } from '../support/classic-types.js';
import { anyExpressionText, expressionText } from '../support/generators/expression-texts.js';
import { expectPerRun, runsOr } from '../support/runs.js';
import { Employee, foreign, Legacy, ODD, ORDINARY, Person } from '../support/values.js';

const NEEDS_MAIN = /^TypeError: typeof-arguments: .* need the main entry, "typeof-args"\.$/s;

const withoutHint = (fields) => fields && { ...fields, hint: undefined };

/** Everything that a check returns, reports or throws, both with a callback and without. */
function resultOf(check, args, types) {
  const { threw, returned: report } = outcomeOf(() => reportIn(check, args, types));
  if (threw) return { threw };
  const error = report && withoutStacks(() => errorOf(() => check(args, types)));
  return {
    returned: check(args, types, () => {}),
    report: withoutHint(report),
    error: error && withoutHint({ ...error, name: error.name, message: error.message }),
  };
}

// The Proxy with an endless prototype chain is left out, because it is slow to check.
const VALUES = [
  ...Object.entries(ODD).flatMap(([label, [value]]) => (label === 'endless prototypes' ? [] : [value])),
  ...Object.values(ORDINARY),
];
const CLASSES = [
  String,
  Number,
  Object,
  Array,
  Function,
  Date,
  Error,
  null,
  undefined,
  foreign('Map'),
  () => {},
];
const TYPES = [
  ...classicTypes([...CLASSES, Employee.bind(null), Legacy, Person]),
  foreign('/^A/'),
  /r/gy,
  Array(1),
];

test('it has the function as its default export and by name', () => {
  expect([mini(argumentsOf('a'), ['string']), named]).toEqual([true, mini]);
});

test('it gives what the main entry gives, for every classic type and every odd value', () => {
  for (const type of TYPES) {
    for (const value of VALUES) {
      const found = resultOf(mini, [value], [type]);
      expect(found, String(type)).toEqual(resultOf(main, [value], [type]));
      expect(found.threw).toBeUndefined();
    }
  }
});

test('for any list of types, it gives what the main entry gives or names that entry', () => {
  const piece = fc.oneof(
    fc.mixedCase(
      fc.constantFrom(
        ...NAMES,
        ...KEYWORDS,
        'true',
        'NaN',
        'Infinity',
        'instanceof',
        'readonly',
        'new',
        'this',
      ),
    ),
    fc.constantFrom('|', '|', '|', ' ', '\n', '\u00a0', '\ufeff', '\u212a', '1', '$', '//', '?'),
  );
  const type = fc.oneof(
    { weight: 6, arbitrary: fc.array(piece, { maxLength: 4 }).map((pieces) => pieces.join('')) },
    { weight: 4, arbitrary: fc.constantFrom(...TYPES) },
    expressionText,
    anyExpressionText,
    fc.array(fc.constantFrom(...CLASSES, 'string', /a/, z.string(), shape({})), { maxLength: 3 }),
  );
  const numRuns = runsOr(5000);
  const counts = { passed: 0, refused: 0, needsMain: 0 };
  fc.assert(
    fc.property(fc.array(type, { maxLength: 2 }), fc.array(fc.nat(), { maxLength: 3 }), (types, picks) => {
      const args = argumentsOf(...picks.map((pick) => VALUES[pick % VALUES.length]));
      const found = resultOf(mini, args, types);
      if (found.threw) expect(found.threw).toMatch(NEEDS_MAIN);
      else expect(found).toEqual(resultOf(main, args, types));
      counts[
        found.threw ? 'needsMain'
        : found.returned ? 'passed'
        : 'refused'
      ]++;
    }),
    { numRuns },
  );
  expectPerRun(counts, numRuns, { passed: 0.38, refused: 0.35, needsMain: 0.18 });
});

describe('what only the main entry takes is thrown, and never goes to the callback', () => {
  const outcomeFor = (types) => outcomeOf(() => mini([1], types, () => expect.unreachable())).threw;

  test.each([
    ...[...KEYWORDS].filter((keyword) => !EXTRA_TYPES.includes(keyword)),
    ...[
      'number|Integer',
      'true',
      '1',
      '"a"',
      'number?',
      '...number',
      'number[]',
      '(number)',
      'instanceof Date',
    ],
    ...['number > 0', '{}', 'number // a', 'number number'],
  ])('%s', (type) => {
    expect(outcomeFor([type])).toMatch(NEEDS_MAIN);
  });

  test.each([
    ['a built type', [shape({})]],
    ['a schema', [z.number()]],
    ['a schema that is a function', [Object.assign(() => {}, { '~standard': z.number()['~standard'] })]],
    ['a schema after a member that passes', [[Number, z.string()]]],
    ['a class that typed has wrapped', [typed([], Person)]],
    ['a text that is too long', ['number|'.repeat(2000)]],
    ['a signature', 'f(a: number)'],
    ['a built signature', signature('f(a: number)')],
  ])('%s', (_, types) => {
    expect(outcomeFor(types)).toMatch(NEEDS_MAIN);
  });

  test('the message names the part', () => {
    expect(outcomeFor(['null|integer'])).toBe(
      'TypeError: typeof-arguments: The type "integer" is not supported. Further types need the main entry, "typeof-args".',
    );
  });
});

test("the error's stack starts in the caller", () => {
  function greet() {
    mini(arguments, ['string']);
  }
  expect(errorOf(greet).stack.split('\n')[1]).toContain('greet');
});
