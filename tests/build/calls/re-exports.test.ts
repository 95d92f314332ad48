// The build step changes a call only if it can trace the callee to this library, through any re-exports.
import { writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { strip } from '../../support/strip-and-inline.js';
import { createProject } from '../../support/project.js';

/** Strips the first of some files, with the others beside it. */
function stripFirst(files, options) {
  const [[name, source]] = Object.entries(files);
  return strip(source, { filename: createProject(files, []).path(name), ...options });
}

const UTIL = `export { assertType } from 'typeof-args';
globalThis.loaded = true;
export default function save(list) {}
export function typed(types, fn) {}`;

describe.each([
  ['with no option', undefined],
  ['when it is named', ['./util.js']],
])('a module of the project keeps its own exports and side effects, %s', (_, names) => {
  test.each([
    [
      "import save, { assertType } from './util.js';\nassertType(a, String);\nsave([a]);",
      "import save from './util.js';\nsave([a]);",
    ],
    ["import { assertType } from './util.js';\nassertType(a, String);", "import './util.js';\n"],
    [
      "import * as util from './util.js';\nutil.assertType(a, String);\nutil.typed([], f);",
      "import * as util from './util.js';\nutil.typed([], f);",
    ],
    ["const { assertType } = require('./util.js');\nassertType(a, String);", "require('./util.js');\n"],
    [
      "const { assertType } = require('./util.js'), b = 1;\nassertType(a, String);",
      "const {} = require('./util.js'), b = 1;\n",
    ],
    ["require('./util.js').assertType(a, String);", "void (require('./util.js'));"],
  ])('%s', (source, code) => {
    expect(stripFirst({ 'a.js': source, 'util.js': UTIL }, { names })).toMatchObject({ code, notes: [] });
  });

  test('even a call that looks like ours', () => {
    const source = "import save from './util.js';\nfunction f() { save(arguments, ['string']); }";
    expect(stripFirst({ 'a.js': source, 'util.js': UTIL }, { names })).toMatchObject({
      code: source,
      kept: 0,
    });
  });
});

const USE = "import { must } from './util';\nmust(a, String);";

test.each([
  "export { assertType as must } from 'typeof-args';",
  "import { assertType } from 'typeof-args'; export { assertType as must };",
  "import * as all from 'typeof-args'; export const must = all.assertType;",
  "import * as all from 'typeof-args'; export const { assertType: must } = all;",
  "export * from './own'; export * from './deep/index.js';",
  "import { must } from './deep'; export { must };",
  "export * from './circle';",
  "exports.must = require('typeof-args').assertType;",
  "module.exports.must = require('./deep').must;",
  "const { assertType: must } = require('typeof-args'); module.exports = { must, other: 1 };",
  "module.exports = { other: 1, ...require('./deep') };",
  "module.exports = require('./deep');",
  "module.exports = function own() {}; module.exports.must = require('typeof-args').assertType;",
])('followed: %s', (util) => {
  const files = {
    'a.js': USE,
    'util.js': util,
    'own.js': 'export const other = 1;',
    'deep/index.js': "export { assertType as must } from 'typeof-args';",
    'circle.js': "export * from './util'; export * from './deep';",
  };
  expect(stripFirst(files)).toMatchObject({ code: "import './util';\n", changed: 1, notes: [] });
});

test.each([
  "import { assertType } from 'typeof-args'; export const must = (value) => assertType(value, String);",
  "import { assertType } from 'typeof-args'; export let must = assertType; must = spy;",
  "export * from './deep'; export function must() {}",
  "export * from './util';",
  "import * as self from './util'; import 'typeof-args'; export const must = self.must.must;",
  "if (debug) exports.must = require('typeof-args').assertType;",
  "exports.must = require('typeof-args').assertType; exports.mock = () => { exports.must = spy; };",
  "exports.must = require('typeof-args').assertType; Object.assign(exports, others);",
  "exports.must = require('typeof-args').assertType; module.exports = others;",
  "module.exports = { must: require('typeof-args').assertType, ...others };",
  "const all = require('typeof-args'); all.assertType = spy; exports.must = all.assertType;",
  "export { assertType as must } from 'typeof-args'; not ( JavaScript",
])('not ours: %s', (util) => {
  const files = {
    'a.js': USE,
    'util.js': util,
    'deep.js': "export { assertType as must } from 'typeof-args';",
  };
  expect(stripFirst(files).code).toBe(USE);
});

test('a default export, a namespace, and insist with options', () => {
  const util = `import insist from 'typeof-args/insist';
    export { default } from 'typeof-args';
    export * as all from 'typeof-args';
    export const strict = insist({});`;
  const source =
    "import check, { all, strict } from './util.js';\ncheck(a, []);\nall.assertType(a, String);\nstrict.args(a);";
  expect(stripFirst({ 'a.js': source, 'util.js': util }).code).toBe("import './util.js';\n");
});

test("TypeScript's imports find their sources, and are still loaded after it has dropped unused names", () => {
  const files = {
    'a.ts':
      "import { assertType, Id } from './util.js';\nimport { User } from './user';\nlet id: Id;\nassertType(id, User);",
    'util.ts': "export { assertType } from 'typeof-args'; export type Id = string;",
  };
  expect(stripFirst(files).code).toBe(
    "import './util.js'; import { Id } from './util.js';\nimport './user'; import { User } from './user';\nlet id: Id;\n",
  );
});

test('a use that only the compiler sees keeps no module loaded', () => {
  const source =
    "import { assertType } from 'typeof-args';\nimport { A } from './a';\ndeclare class B extends A {}\nassertType(b, A);";
  expect(strip(source, { filename: 'b.ts' }).code).toMatch(/^import '.\/a'; /);
});

test('an import that may mean two files is changed only if they agree', () => {
  const ours = "export { assertType as must } from 'typeof-args';";
  expect(stripFirst({ 'a.js': USE, 'util.js': ours, 'util.ts': ours }).changed).toBe(1);
  expect(stripFirst({ 'a.js': USE, 'util.js': ours, 'util.ts': 'export const must = save;' })).toMatchObject({
    code: USE,
    notes: [{ line: 2, reason: expect.stringContaining('may mean several files') }],
  });
});

test('a module that has changed is read again', () => {
  const project = createProject({ 'util.js': "export { assertType as must } from 'typeof-args';" }, []);
  const changed = () => strip(USE, { filename: project.path('a.js') }).changed;
  expect(changed()).toBe(1);
  writeFileSync(project.path('util.js'), "import 'typeof-args'; export const must = save;");
  expect(changed()).toBe(0);
});

describe('a named module that cannot be read', () => {
  const source = `import save, { assertType } from '@/util';
function f(a) {
  assertType(a, String);
  save(arguments, ['string']);
  save([a]);
}`;

  test('is trusted for our names, and for a default export that is called as ours is', () => {
    expect(strip(source, { names: ['@/util'] })).toMatchObject({
      code: "import save from '@/util';\nfunction f(a) {\n  save([a]);\n}",
      notes: [{ line: 5, reason: expect.stringContaining('NAME=typeofArguments') }],
    });
  });

  test('is trusted in full where the option says what it stands for', () => {
    expect(strip(source, { names: { '@/util': 'typeofArguments' } }).code).toBe(
      "import '@/util';\nfunction f(a) {\n}",
    );
  });
});
