// Where a package's entries and their declarations are found.
import { writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { derivePackage } from '../../../support/derived-package.js';
import { derive, loadDerived } from '../../../support/derived.js';
import { createProject } from '../../../support/project.js';

const CODE = 'exports.pad = (a) => a;';
const TYPES = 'export function pad(text: string): string;';
const json = (fields) => JSON.stringify({ name: '@my/lib', ...fields });

test.each([
  [{ main: 'lib/a', types: 'types/a' }, ['lib/a.js'], ['types/a.d.ts']],
  [{ main: 'lib', typings: 'types' }, ['lib/index.js'], ['types/index.d.ts']],
  [{ main: 'a.js', module: 'b.js', types: 'c.d.ts' }, ['a.js', 'b.js'], ['c.d.ts']],
  [{ main: 'lib/a.js' }, ['lib/a.js'], ['index.d.ts']],
  [{ exports: './a.cjs' }, ['a.cjs'], ['a.d.cts']],
  [
    { exports: { types: './c.d.ts', node: { require: './a.js' }, default: ['./b.js'] } },
    ['a.js', 'b.js'],
    ['c.d.ts'],
  ],
  [
    { exports: { '.': { types: { import: './no.d.ts', require: './c.d.ts' }, default: './a.js' } } },
    ['a.js'],
    ['c.d.ts'],
  ],
  [
    { exports: { './*': { types: './t/*.d.ts', default: './lib/*.js' } } },
    ['lib/a.js', 'lib/deep/b.js'],
    ['t/a.d.ts', 't/deep/b.d.ts'],
  ],
  [
    { exports: { '.': { source: './src/gone.ts', default: './a.js' }, './style': './a.css' } },
    ['a.js'],
    ['a.d.ts'],
  ],
  [{}, ['index.js'], ['node_modules/@types/my__lib/index.d.ts']],
  [{ exports: { './sub': './lib/a.js' } }, ['lib/a.js'], ['node_modules/@types/my__lib/sub.d.ts']],
])('%j', (fields, entries, declarations) => {
  const lib = derivePackage({
    'package.json': json(fields),
    ...Object.fromEntries([...entries, 'other.js'].map((name) => [name, CODE])),
    ...Object.fromEntries([...declarations, 'other.d.ts'].map((name) => [name, TYPES])),
  });
  expect(lib).toMatchObject({ changedFiles: entries, reasons: [] });
});

test('a subpath that exports shuts off is not public, and a package.json that only sets the type is no package', () => {
  const lib = derivePackage({
    'package.json': json({ exports: { './*': './lib/*.js', './inner/*': null } }),
    'lib/package.json': '{ "type": "commonjs" }',
    ...{ 'lib/a.js': CODE, 'lib/a.d.ts': TYPES, 'lib/inner/b.js': CODE, 'lib/inner/b.d.ts': TYPES },
  });
  expect(lib.changedFiles).toEqual(['lib/a.js']);
});

test('an entry with no declarations has its annotations checked, unless a declared entry loads it', () => {
  const annotated = '/** @param {number} a */ exports.own = (a) => {};';
  const lib = derivePackage({
    'package.json': json({ exports: { '.': './a.js', './cli': './cli.js', './inner': './inner.js' } }),
    ...{
      'a.js': `require('./inner.js'); ${CODE}`,
      'a.d.ts': TYPES,
      'cli.js': annotated,
      'inner.js': annotated,
    },
  });
  expect(lib).toMatchObject({
    changedFiles: ['a.js', 'cli.js'],
    reasons: [expect.stringContaining('This entry has no declarations')],
  });
});

test('a build that only throws does not count as lacking each function', () => {
  const lib = derivePackage({
    'package.json': json({ exports: { types: './a.d.ts', browser: './none.js', default: './a.js' } }),
    ...{ 'a.js': CODE, 'a.d.ts': TYPES, 'none.js': 'module.exports = function () { throw new Error(); };' },
  });
  expect(lib).toMatchObject({
    changed: 1,
    kept: 0,
    reasons: [expect.stringContaining('Another build of it has them.')],
  });
});

describe('the option "entries"', () => {
  const FILES = {
    'package.json': json({ main: 'dist/index.js', types: 'types/index.d.ts' }),
    'src/index.js': CODE,
  };

  test('names a source, which gets the declarations of what is built from it', () => {
    const lib = derivePackage({ ...FILES, 'types/index.d.ts': TYPES }, ({ path }) => ({
      entries: [path('src/index.js')],
    }));
    expect(lib.changed).toBe(1);
  });

  test('does not give a source the declarations that the compiler wrote, which may be out of date', () => {
    const files = {
      ...FILES,
      'types/index.d.ts': TYPES,
      'tsconfig.json': '{ "compilerOptions": { "declarationDir": "types" } }',
    };
    expect(derivePackage(files, ({ path }) => ({ entries: [path('src/index.js')] })).changed).toBe(0);
  });

  test('names declarations too', () => {
    const lib = derivePackage({ ...FILES, 'api.d.ts': TYPES }, ({ path }) => ({
      entries: { [path('src/index.js')]: path('api.d.ts') },
    }));
    expect(lib.changed).toBe(1);
  });

  test.each([
    [{ functions: 'public', entries: 'a.js' }, 'must be a list of files'],
    [{ functions: 'public', entries: [] }, 'must be a list of files'],
    [{ functions: 'public', entries: { 'a.js': true } }, 'must be a list of files'],
    [{ entries: ['a.js'] }, 'needs "functions" to be "public".'],
    [{ functions: 'public', filename: undefined }, 'the option "filename" must say'],
  ])('%j is refused', (options, message) => {
    expect(() => derive('', 'a.js', options)).toThrow(message);
  });
});

test('transform sees a change of the declarations, and takes a source that differs from the disk', () => {
  const project = createProject({ 'package.json': json({}), 'index.js': CODE, 'index.d.ts': TYPES }, []);
  const run = (source) => loadDerived(source, project.path('index.js'), { functions: 'public' }).exports;
  expect(() => run(`// A banner.\n${CODE}`).pad(true)).toThrow('"text" must be string.');
  writeFileSync(project.path('index.d.ts'), TYPES.replace('string', 'boolean'));
  expect(() => run(CODE).pad('a')).toThrow('"text" must be boolean.');
});

test('a method whose code is not found counts once, however many entry files lead to it', () => {
  const { kept } = derivePackage({
    'package.json': json({ exports: { './a': './a.js', './b': './b.js' } }),
    'a.js': 'exports.Box = class {};',
    'b.js': 'exports.Box = class {};',
    'a.d.ts': 'export class Box { put(count: number): void }',
    'b.d.ts': "export { Box } from './a';",
  });
  expect(kept).toBe(1);
});
