import { SourceMap } from 'node:module';
import { describe, expect, test } from 'vitest';
import { Remover } from '../../../src/build/strip/remover.js';
import { transform } from '../../../src/entries/transform.js';
import { errorOf } from '../../support/calls.js';
import { strip } from '../../support/strip-and-inline.js';

const IMPORT = "import check from 'typeof-args';\n";
const stripped = (source, options) => strip(source, { filename: 'a.mjs', ...options }).code;

test.each([
  ['a line of its own', 'a();\n  check(b, [c]);\nd();\n', 'a();\nd();\n'],
  ['several lines', 'a();\ncheck(b, [\n  "\\")",\n]);\n\nd();', 'a();\n\nd();'],
  ['CRLF', 'a();\r\n\tcheck(b, []);\r\nd();\r\n', 'a();\r\nd();\r\n'],
  ['the last line', 'a();\ncheck(b, [])', 'a();\n'],
  ['neighbours on the line', 'a(); check(b, []); d();\n', 'a(); d();\n'],
  ['a comment after it', '  check(b, []); // why\n', '  // why\n'],
  ['a branch', 'if (debug) check(b, []);\nrun();', 'if (debug) {}\nrun();'],
  ['a side effect', 'check([queue.pop()], [String]);', 'void (queue.pop());'],
  ['text beyond ASCII', "a('żółw 🐢');\ncheck(b, []);\nd('é');", "a('żółw 🐢');\nd('é');"],
  [
    'strings and comments',
    'check(b, []);\nx = "check(b, []);"; // check(b, []);',
    'x = "check(b, []);"; // check(b, []);',
  ],
])('%s', (_, source, expected) => {
  expect(stripped(IMPORT + source)).toBe(expected);
});

test('a byte-order mark and a shebang stay', () => {
  expect(stripped(`\ufeff${IMPORT}check(a, []);\nb();`)).toBe('\ufeffb();');
  expect(stripped(`#!/usr/bin/env node\n${IMPORT}check(a, []);\nb();`)).toBe('#!/usr/bin/env node\nb();');
});

test.each([
  "import { typeofArguments as check } from 'typeof-args';\ncheck(a, []);",
  "import { default as check } from 'typeof-args';\ncheck(a, []);",
  "import * as all from 'typeof-args';\nall.default(a, []);\nall['assertType'](a, String);",
  "import check, { assertType, shape } from 'typeof-args';\nassertType(a, shape({ b: 'string' }));\ncheck?.(a, []);",
  "import check, { define, signature } from 'typeof-args';\ncheck(a, 'f(b: 1)');\ncheck(a, signature('f(b: B)', { B: define('[this?]') }));",
  "import check, { withMessage } from 'typeof-args';\ncheck(a, [withMessage('1', 'One.'), withMessage(B, (c) => d(c))]);",
  "import * as all from 'typeof-args';\nall.assertType(a, all.withMessage('1', 'One.'));",
  "const { assertType, withMessage: say } = require('typeof-args');\nassertType(a, say('1', message));",
  "import insist from 'typeof-args/insist';\ninsist.args(a, insist.arrayOf(String));",
  "import { ofType } from 'typeof-args/insist';\nofType(a, String);",
  "const check = require('typeof-args');\nconst { assertType: must } = check;\nmust(a, String);\n(0, check.assertType)(a, String);",
  "require('typeof-args')(a, []);",
  "require('typeof-args/dist/insist.js').args(a, String);",
])('found by its binding, and the import goes too: %s', (source) => {
  expect(stripped(source)).toBe('');
});

test.each([
  ["import check, { ofType } from 'typeof-args';", "import { ofType } from 'typeof-args';"],
  ["import ofType, { typeofArguments as check } from 'typeof-args';", "import ofType from 'typeof-args';"],
  [
    "import { typeofArguments as check, ofType, typed } from 'typeof-args';",
    "import { ofType } from 'typeof-args';",
  ],
  [
    "const { ofType, typeofArguments: check } = require('typeof-args');",
    "const { ofType } = require('typeof-args');",
  ],
  ["const check = require('typeof-args'), ofType = 1;", 'const ofType = 1;'],
])('only the unused part goes of %s', (before, after) => {
  expect(stripped(`${before}\ncheck(a, []);\nuse(ofType);`)).toBe(`${after}\nuse(ofType);`);
});

test('what makes a message is still evaluated', () => {
  const source = `${IMPORT}check(a, [check.withMessage('1', translate('one'))]);`;
  expect(stripped(source)).toBe("void (translate('one'));");
});

test('checkAll is never removed', () => {
  const kept =
    "import { checkAll, withMessage } from 'typeof-args';\ncheckAll(a, [withMessage('1', 'One.')]);\n";
  expect(strip(`${kept}${IMPORT}check(a, []);`)).toMatchObject({ code: kept, changed: 1, notes: [] });
});

test('an exported binding stays', () => {
  expect(stripped(`${IMPORT}check(a, []);\nexport { check };`)).toBe(`${IMPORT}export { check };`);
});

test('a file that loses its last import stays a module where that matters', () => {
  expect(strip(`${IMPORT}check(a, []);\nuse(this);\n`).code).toBe('use(this);\nexport {};\n');
  expect(strip(`${IMPORT}for await (a of b) check(a, []);\n`).code).toContain('export {};');
  expect(strip(`${IMPORT}check(a, []);\nuse(1);\n`).code).toBe('use(1);\n');
});

test.each([
  ['a.jsx', `${IMPORT}check(a, []);\n<b>{c}</b>;`, '<b>{c}</b>;'],
  ['a.ts', `${IMPORT}check(a as unknown[], [] as const)!;\nlet b = <string>c;`, 'let b = <string>c;'],
  ['a.tsx', `${IMPORT}check<[]>(a, []);\nlet b: B = <b />;`, 'let b: B = <b />;'],
  ['a.cts', "import check = require('typeof-args');\ncheck(a, []);\nexport = b;", 'export = b;'],
  ['a.cjs', "require('typeof-args')(a, []);\nreturn;", 'return;'],
  [
    'a.ts',
    "import check, { type Infer } from 'typeof-args';\ncheck(a, []);\nlet b: Infer<'date'>;",
    "import { type Infer } from 'typeof-args';\nlet b: Infer<'date'>;",
  ],
])('reads %s', (filename, source, expected) => {
  expect(stripped(source, { filename })).toBe(expected);
});

test('calls are counted', () => {
  expect(strip(`${IMPORT}check(a, []);\ncheck(a, [], b);\nuse(check(a, []));`)).toMatchObject({
    changed: 1,
    kept: 2,
  });
});

test('two wrappers of one function stay two', () => {
  const source = "import { typed } from 'typeof-args';\nuse(typed(['string'], f), typed(['number'], f));";
  expect(stripped(source)).toBe(source);
});

test('a patched library is not trusted', () => {
  const source = "const insist = require('typeof-args/insist');\ninsist.args = spy;\ninsist.args(a, String);";
  expect(strip(source)).toMatchObject({ code: source, map: null, changed: 0, kept: 1 });
});

test('names adds modules and globals', () => {
  const aliased = "import check from 'typeof-arguments';\ncheck(a, []);";
  expect([stripped(aliased), stripped(aliased, { names: ['typeof-arguments'] })]).toEqual([aliased, '']);
  expect(stripped('typeofArguments.assertType(a, String);', { names: ['typeofArguments'] })).toBe('');
  expect(stripped('app.must(a, String);', { names: { 'app.must': 'assertType' } })).toBe('');
  expect(strip("// typeof-args\ntypeofArguments(a, ['string']);").changed).toBe(0);
});

test('a throw after a call of several lines maps to its own line', () => {
  const { code, map } = strip(
    `${IMPORT}function f(a) {\n  check([a], [\n    'string',\n  ]);\n  throw a;\n}\n`,
  );
  expect(code.split('\n')[1]).toBe('  throw a;');
  expect(new SourceMap(map).findEntry(1, 2)).toMatchObject({
    originalSource: 'a.js',
    originalLine: 5,
    originalColumn: 2,
  });
});

test('a file that never mentions the library is not parsed', () => {
  expect(strip('not ( JavaScript')).toEqual({
    code: 'not ( JavaScript',
    map: null,
    changed: 0,
    kept: 0,
    notes: [],
  });
  expect(() => strip('not ( JavaScript typeof-args')).toThrow(SyntaxError);
});

test('a syntax error names the file, line and column', () => {
  const error = errorOf(() => strip(`${IMPORT}'żółw 🐢'; let = = 1;`, { filename: 'src/a.mjs' }));
  expect(error).toMatchObject({ name: 'SyntaxError', filename: 'src/a.mjs', line: 2 });
  expect(error.message).toMatch(/^src\/a\.mjs:2:\d+: /);
  expect(errorOf(() => strip(`${IMPORT}'żółw'; a b`)).column).toBe(10);
});

test.each([
  [undefined, 'The option "mode" must be'],
  [{ mode: 'shrink' }, 'The option "mode" must be'],
  [{ mode: 'strip', names: 'check' }, '"names" must be an array or an object.'],
  [{ mode: 'strip', names: { check: 'nothing' } }, 'The name "check" must stand for one of'],
])('options %o are refused', (options, message) => {
  expect(() => transform('', options)).toThrow(message);
});

describe('insist.Remover', () => {
  const remove = (source, options) => new Remover(options).removeInsist(source);

  test('removes free calls with their lines, and keeps those that shift', () => {
    const kept = '  var args = insist.args(arguments, String);\n  use(insist.args);\n';
    const checks = '  insist.args(arguments, insist.optional(String));\n  insist.ofType(a, [Number, null])\n';
    expect(remove(`function f(a) {\n${checks}${kept}}\n`)).toBe(`function f(a) {\n${kept}}\n`);
  });

  test('knows aliases', () => {
    const aliases = { args: 'assertArgs', ofType: 'util.assertOfType' };
    expect(remove('assertArgs(arguments, String);\nutil.assertOfType(a, String);\nb();', { aliases })).toBe(
      'b();',
    );
  });

  test('follows a require of either package, and leaves it', () => {
    for (const name of ['insist-types', 'typeof-args/insist']) {
      const head = `var insist = require('${name}');\n`;
      expect(remove(`${head}insist.ofType(a, String);\n`)).toBe(head);
    }
  });
});
