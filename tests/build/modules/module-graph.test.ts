// strip, inline and derive find the same modules, and the same exports in them.
import { mkdirSync, symlinkSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { transform } from '../../../src/entries/transform.js';
import { derive, load, refusalOf, toCommonJs } from '../../support/derived.js';
import { createProject } from '../../support/project.js';
import { strip } from '../../support/strip-and-inline.js';

const GETTERS = '{ must: () => value }';

describe.each([
  'export { value as must };',
  'export const must = value;',
  'export const { must } = { must: value }, other = 1; export { value as default };',
  'exports.must = value;',
  "module.exports['must'] = value;",
  'exports.must = void 0; exports.other = exports.must = value;',
  'module.exports = { must: value };',
  'module.exports = { get must() { return value; } };',
  'module.exports = function () {}; module.exports.must = value;',
  "Object.defineProperty(exports, 'must', { enumerable: true, get: function () { return value; } });",
  `_export(exports, ${GETTERS});`,
  `var all = {}; __export(all, ${GETTERS}); module.exports = __toCommonJS(all);`,
])('%s', (exporting) => {
  const name = exporting.includes('as default') ? 'default' : 'must';
  const beside = (util) => createProject({ 'util.js': `${util}\n${exporting}` }, []).path;

  test('passes a check on, for strip', () => {
    const path = beside("const { assertType: value } = require('typeof-args');");
    const source = `import { ${name} as check } from './util.js';\ncheck(a, String);`;
    expect(strip(source, { filename: path('a.js') }).changed).toBe(1);
  });

  test('exports a function, for derive', () => {
    expect(derive(`/** @param {number} a */ function value(a) {}\n${exporting}`, 'util.js').changed).toBe(1);
  });

  test('exports a class, for a type', () => {
    const path = beside('class value { greet() {} }');
    const source = `/** @param {import('./util.js').${name}} a */ export function f(a) {}`;
    expect(derive(source, path('a.js')).changed).toBe(1);
  });
});

describe.each([
  'export = { must: value };',
  'export = { get must() { return value; } };',
  'export = { must: value } as const;',
  'export type Other = string; export = { must: value };',
])('%s', (exporting) => {
  const beside = (util) => createProject({ 'util.cts': `${util}\n${exporting}` }, []).path;

  test.each(['strip', 'inline'])('passes a check on, for %s', (mode) => {
    const path = beside("import lib = require('typeof-args'); const value = lib.assertType;");
    const source = "import { must } from './util.cjs';\nmust(a, String);";
    expect(transform(source, { mode, filename: path('a.ts') }).changed).toBe(1);
  });

  test('exports a function, for derive', () => {
    expect(derive(`function value(a: number) {}\n${exporting}`, 'util.cts').changed).toBe(1);
  });

  test('exports a class, for a type', () => {
    const path = beside('class value { greet() {} }');
    const source = "/** @param {import('./util.cjs').must} a */ export function f(a) {}";
    expect(derive(source, path('a.js')).changed).toBe(1);
  });
});

const ID = 'export type Id = number;';
const PATHS = '\ufeff{ "compilerOptions": { /* A comment. */ "paths": { "@/*": ["./src/*"], }, }, }';
const manifest = (name, fields) => ({
  [`node_modules/${name}/package.json`]: JSON.stringify({ name, ...fields }),
});

/** A project in which node_modules/linked is a symlink to the folder `workspace`. */
function projectWith(files, packages = []) {
  const project = createProject(files, packages);
  mkdirSync(project.path('node_modules'), { recursive: true });
  symlinkSync(project.path('workspace'), project.path('node_modules/linked'), 'junction');
  return project;
}

test.each([
  ['@/id', { 'tsconfig.json': PATHS, 'src/id.ts': ID }],
  ['@/id.js', { 'jsconfig.json': PATHS, 'src/id.js': '/** @typedef {number} Id */ export {};' }],
  [
    '@/id',
    {
      'tsconfig.json': '{ "files": [], "references": [{ "path": "./app.json" }] }',
      'app.json': '{ "extends": ["./base.json"] }',
      'base.json': PATHS,
      'src/id.ts': ID,
    },
  ],
  ['#id', { 'package.json': '{ "imports": { "#id": "./src/id.js" } }', 'src/id.ts': ID }],
  ['ids', { ...manifest('ids', { types: 'a.d.ts' }), 'node_modules/ids/a.d.ts': ID }],
  [
    'ids/sub',
    {
      ...manifest('ids', { exports: { './sub': { import: { types: './a.d.mts' } } } }),
      'node_modules/ids/a.d.mts': ID,
    },
  ],
  ['ids', { ...manifest('ids'), 'node_modules/ids/index.js': '', 'node_modules/@types/ids/index.d.ts': ID }],
  ['ids', { 'node_modules/@types/ids/index.d.ts': `declare module 'ids' { ${ID} }` }],
  [
    'linked',
    {
      'workspace/package.json': '{ "name": "linked", "exports": "./src/index.ts" }',
      'workspace/src/index.ts': ID,
    },
  ],
  ['./id.ts', { 'id.d.ts': ID }],
])('a type is read from "%s" in %j', (specifier, files) => {
  const source = `import type { Id } from '${specifier}';\nexport function f(id: Id) {}`;
  const { code, notes } = derive(source, projectWith({ ...files, 'a.ts': source }).path('a.ts'));
  expect(notes).toEqual([]);
  expect(refusalOf(() => load(toCommonJs(code)).f('a'))).toContain('"id" must be number.');
});

test("Node's own types are read, and its classes are known by their methods", () => {
  const source = `import type { ZlibOptions } from 'node:zlib'; import type { Readable, DuplexOptions } from 'stream';
    export function f(zlib: ZlibOptions, stream?: Readable, duplex?: DuplexOptions) {}`;
  const { f } = load(toCommonJs(derive(source, projectWith({}, ['@types/node']).path('a.ts')).code));
  expect(refusalOf(() => f({ level: 1 }, { pipe() {} }, { allowHalfOpen: true }))).toBeUndefined();
  expect(refusalOf(() => f({ level: 'a' }))).toContain('"zlib.level" must be number');
  expect(refusalOf(() => f({}, undefined, { allowHalfOpen: 1 }))).toContain(
    '"duplex.allowHalfOpen" must be boolean',
  );
});

test("another package's interface may have keys that a third adds", () => {
  const files = { 'node_modules/events2/index.d.ts': 'export interface Events { open: 1 }' };
  const source = "import type { Events } from 'events2';\nexport function f(name: keyof Events) {}";
  const { f } = load(toCommonJs(derive(source, projectWith(files).path('a.ts')).code));
  expect([refusalOf(() => f('added')), refusalOf(() => f({}))]).toEqual([
    undefined,
    expect.stringContaining('"name"'),
  ]);
});

test.each([
  [
    '@/checks',
    { 'tsconfig.json': PATHS, 'src/checks.ts': "export { assertType as must } from 'typeof-args';" },
  ],
  [
    'linked',
    {
      'workspace/package.json': '{ "exports": "./a.js" }',
      'workspace/a.js': "export { assertType as must } from 'typeof-args';",
    },
  ],
])('strip follows "%s" with no bundler', (specifier, files) => {
  const source = `import { must } from '${specifier}';\nmust(a, String);`;
  expect(strip(source, { filename: projectWith(files).path('a.js') })).toMatchObject({
    changed: 1,
    notes: [],
  });
});

test("another package's objects pass, though they lack a key that it declares", () => {
  const declarations = `interface Base { accepted: string[]; get(name: string): string } export interface Request extends Base { url: string }
    export interface Options { port: number; ready?(): void }`;
  const source = `import type { Options, Request } from 'web'; interface Own extends Request { user: string }
    export function f(request: Request, options?: Options, own?: Own, copy?: Readonly<Request>) {}`;
  const path = projectWith({ 'node_modules/web/index.d.ts': declarations }).path('a.ts');
  const { f } = load(toCommonJs(derive(source, path).code));
  const request = { get() {}, user: 'a' };
  expect(refusalOf(() => f(request, { port: 1 }, request, request))).toBeUndefined();
  expect(refusalOf(() => f({}))).toContain('"request" must be Request.');
  expect(refusalOf(() => f(request, {}))).toContain('"options.port" must be number.');
});

test("the keys of another package's interface are not read where it has very many", () => {
  const keys = Array.from({ length: 41 }, (_, index) => `key${index}?: number`);
  const files = { 'node_modules/css/index.d.ts': `export interface Style { ${keys.join('; ')} }` };
  const source = "import type { Style } from 'css';\nexport function f(style: Style & { own: string }) {}";
  const { code, notes } = derive(source, projectWith(files).path('a.ts'));
  expect(notes).toMatchObject([{ reason: expect.stringContaining('has more than 40 keys') }]);
  const { f } = load(toCommonJs(code));
  const get = vi.fn();
  f(Object.defineProperty({ own: 'a' }, 'key0', { get }));
  expect(get).not.toHaveBeenCalled();
  expect(refusalOf(() => f({ own: 1 }))).toContain('"style.own" must be string.');
});
