// The build step on the calls of the mini entry.
import { describe, expect, test, vi } from 'vitest';
import library from '../../src/entries/main-callable.js';
import mini from '../../src/entries/mini-callable.js';
import { outcomeOf } from '../support/calls.js';
import { behaviourOf, inline, strip } from '../support/strip-and-inline.js';
import { createProject } from '../support/project.js';
import { ORDINARY, Person } from '../support/values.js';

const HEADS = [
  "import check from 'typeof-args/mini';",
  "import { typeofArguments as check } from 'typeof-args/mini';",
  "const check = require('typeof-args/mini');",
  "const check = require('typeof-args/dist/typeof-arguments.mini.js');",
];

test.each(HEADS)('strip removes the call, and %s', (head) => {
  const { code, changed } = strip(`${head}\nfunction f(a) {\n  check(arguments, ['string']);\n}\n`);
  expect([code, changed]).toEqual(['function f(a) {\n}\n', 1]);
});

test('the entry is followed through a module that passes it on', () => {
  const project = createProject({ 'check.js': "export { default } from 'typeof-args/mini';" });
  const source = "import check from './check.js';\nfunction f(a) { check(arguments, ['integer']); }";
  const filename = project.path('a.js');
  expect([strip(source, { filename }).changed, inline(source, { filename }).kept]).toEqual([1, 1]);
});

test('a name that the entry does not export is not taken for ours', () => {
  expect(strip("import { assertType } from 'typeof-args/mini';\nassertType(1, 'string');").changed).toBe(0);
});

describe('inline', () => {
  const programFor = (
    types,
  ) => `const check = require('typeof-args/mini'), { shape } = require('typeof-args');
    return function (a, b) { return check(arguments, ${types}); };`;

  const load = (source, check = mini) =>
    behaviourOf(source, { 'typeof-args/mini': check, 'typeof-args': library }).returned;

  test.each([
    ["['string|null']", null],
    ["['object']", {}],
    ['[/Error$/]', new RangeError()],
    ['[[Date, null]]', new Date()],
    ['[b]', new Person()],
  ])('a good value for %s never reaches the library', (types, value) => {
    const reached = vi.fn();
    const check = load(inline(programFor(types)).code, reached);
    check(value, Person);
    expect(reached).not.toHaveBeenCalled();
    check(Symbol(), Person);
    expect(reached).toHaveBeenCalledOnce();
  });

  test.each(["['person|instance']", '[/^Person$/]', '[b]', '[[null, b]]'])(
    '%s does what the plain call does',
    (types) => {
      const checks = [programFor(types), inline(programFor(types)).code].map((source) => load(source));
      for (const part of [Person, 'string', 'integer', library.shape({}), library.typed([], Person), 5]) {
        for (const value of Object.values(ORDINARY)) {
          const [plain, inlined] = checks.map((check) => outcomeOf(() => check(value, part)));
          expect(inlined).toEqual(plain);
        }
      }
    },
  );

  test.each(["['integer']", "['Infinity']", "['NaN']", "['string[]']", '[shape({})]', "'f(a: string)'"])(
    '%s is kept, with a note',
    (types) => {
      const { code, notes } = inline(programFor(types));
      expect(code).toBe(programFor(types));
      expect(notes).toMatchObject([{ reason: expect.stringContaining('the main entry') }]);
    },
  );
});
