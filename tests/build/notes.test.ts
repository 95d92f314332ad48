// A call or an import that `strip` or `inline` leaves alone gets a note.
import { expect, test } from 'vitest';
import { inline, strip } from '../support/strip-and-inline.js';
import { createProject } from '../support/project.js';

const IMPORT = "import check, { assertType, ofType, shape, typed, where } from 'typeof-args';\n";

const noteAt = (line, column, words) => ({ line, column, reason: expect.stringContaining(words) });

test.each([
  ['check(a, []) || b;', 'Its result is used.'],
  ['check(a, [], b);', 'It has a callback.'],
  ['check(...a);', 'Its arguments are spread.'],
  ['check(a, []); eval(b);', 'direct eval'],
  ['assertType(a, b); check.assertType = c;', 'assigns to a part of the library'],
  ['typed([], f, options);', 'may have an onError'],
  ['typed([], f, { returns: next() });', 'may have a side effect'],
])('strip keeps %s', (body, words) => {
  expect(strip(`${IMPORT}  ${body}`)).toMatchObject({ changed: 0, kept: 1, notes: [noteAt(2, 3, words)] });
});

test.each([
  ['check(a, types);', 'cannot be read from the call, or from a constant'],
  ['check(a, list); export const list = [String];', 'cannot be read'],
  ["check(a, list); const list = [String]; list.push('number');", 'cannot be read'],
  ["assertType(a, 'string|[');", 'Its types have a mistake: Invalid type expression "string|["'],
  ["check(a, ['...string', 'number']);", '"..." only in the last argument'],
  ["check(a, [shape({ b: ['string'] })]);", "Use anyOf() or 'string[]'."],
  ["assertType(a, where('number', isEven, 'even'));", 'Only the library can test its types.'],
  ['check([a, (b, c)], [String, String]);', 'comma expression'],
  ["assertType(a, 'date'); const globalThis = {};", 'globalThis'],
])('inline keeps %s', (body, words) => {
  expect(inline(`${IMPORT}  ${body}`)).toMatchObject({ changed: 0, kept: 1, notes: [noteAt(2, 3, words)] });
});

test.each([
  ["import check from 'typeof-args'; list.forEach(check);", 'used as a value in: list.forEach(check)'],
  ["import check from 'typeof-args'; check.call(null, a, []);", 'check.call'],
  ["import * as all from 'typeof-args'; all[name](a, []);", 'all[name]'],
  ["import { assertType } from 'typeof-args'; export const checks = { assertType };", 'used as a value'],
  ["let check = require('typeof-args'); check = other; check(a, []);", 'may come to hold something else'],
  ["const { ofType, ...others } = require('typeof-args'); others.assertType(a, b);", 'may come to hold'],
  ["const check = unknownHelper(require('typeof-args')); check.default(a, []);", 'unknownHelper('],
  ["this.check = require('typeof-args');", 'this.check ='],
  ["const { assertType } = await import('typeof-args'); assertType(a, b);", 'import()'],
  ["const require = createRequire(url); require('typeof-args')(a, []);", 'require()'],
  ["module.require('typeof-args')(a, []);", 'require()'],
  ["import { must } from '@/checks'; function f() { must(arguments, ['string']); }", 'add it to the names'],
  ["define(['typeof-args'], (check) => check(a, []));", 'define()'],
  ["import { assertType } from '@/checks'; assertType(a, b);", 'add it to the names'],
])('an import is not followed: %s', (source, words) => {
  const column = source.search(/'(typeof-args|@\/checks)'/) + 1;
  for (const change of [strip, inline]) {
    expect(change(source)).toEqual({
      code: source,
      map: null,
      changed: 0,
      kept: 0,
      notes: [noteAt(1, column, words)],
    });
  }
});

test.each([
  "export * from 'typeof-args';",
  "import check from 'typeof-args'; export default check;",
  "module.exports = { check: require('typeof-args') };",
  "import { shape, bindArguments } from 'typeof-args'; use(shape, bindArguments);",
  "import * as all from 'typeof-args'; use(all.bindArguments(a, b), typeof all.typed);",
  "import { assertType } from 'typeof-args'; let a: typeof assertType;",
  "import { assertType } from 'vitest'; assertType(a);",
  "export default { external: ['typeof-args'], path: require.resolve('typeof-args') };",
])('no note: %s', (source) => {
  expect(strip(source, { filename: 'a.ts' }).notes).toEqual([]);
});

test('notes are in order, with one for an import however many of its uses cannot be followed', () => {
  const source = `\ufeff${IMPORT}use(check);\r\n'żółw', check(a, [], b); use(assertType);\rcheck(a, []);\nuse(check(a, []));`;
  expect(strip(source)).toMatchObject({
    changed: 1,
    kept: 2,
    notes: [noteAt(1, 64, 'use(check)'), noteAt(3, 9, 'callback'), noteAt(5, 5, 'result')],
  });
});

test('a file that may get checks from a module and does not parse is noted, and fails no build', () => {
  const project = createProject({ 'util.js': "export * from 'typeof-args';" }, []);
  const source = "import { assertType } from './util.js';\nopaque type Id = string;";
  expect(strip(source, { filename: project.path('a.js') })).toMatchObject({
    code: source,
    notes: [{ line: 2, reason: expect.stringContaining('does not parse') }],
  });
});
