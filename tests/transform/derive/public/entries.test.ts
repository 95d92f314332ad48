// Where a package's entries and their declarations are found, and what the command says of them.
import { readdirSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { derive } from '../../../support/derived.js';
import { derivePackage } from '../../../support/derived-package.js';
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

  test('but not those that the compiler wrote, which may be out of date', () => {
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
  const run = (source) => derive(source, project.path('index.js'), { functions: 'public' }).code;
  expect(run(`// A banner.\n${CODE}`)).toContain("typeof a !== 'string'");
  writeFileSync(project.path('index.d.ts'), TYPES.replace('string', 'boolean'));
  expect(run(CODE)).toContain("typeof a !== 'boolean'");
});

describe('the command', () => {
  const FILES = {
    'package.json': json({ main: 'dist/index.js' }),
    'dist/a.js': CODE,
    'dist/index.js': "module.exports = require('./a.js');",
    'dist/index.d.ts': TYPES,
  };
  const PUBLIC = ['derive', 'dist', '--functions', 'public', '--write'];

  test('changes nothing more the second time', () => {
    const project = createProject(FILES, []);
    expect(project.cli(...PUBLIC)).toMatchObject({
      status: 0,
      stderr: '1 of 3 files changed: 1 parameter changed, 0 kept.\n',
    });
    const once = project.read('dist/a.js');
    expect(project.cli(...PUBLIC)).toMatchObject({
      status: 0,
      stderr: '0 of 3 files changed: 0 parameters changed, 0 kept.\n',
    });
    expect(project.read('dist/a.js')).toBe(once);
  });

  test('takes an entry in the --out-dir for the file that is copied there', () => {
    const project = createProject(
      {
        'package.json': json({ main: 'out/index.js', types: 'out/index.d.ts' }),
        'src/index.js': CODE,
        'src/index.d.ts': TYPES,
      },
      [],
    );
    for (let runs = 0; runs < 2; runs++) {
      const { stderr } = project.cli('derive', 'src', '--functions', 'public', '--out-dir', 'out');
      expect(stderr).toBe('1 of 2 files changed: 1 parameter changed, 0 kept.\n');
    }
  });

  test('reads its files as people save them', () => {
    const saved = (text) => `\ufeff// A comment, "quoted".\r\n{ /* Another. */ ${text}, }\r\n`;
    const project = createProject(
      {
        ...FILES,
        'package.json': saved('"name": "a//b", "main": "dist/index.js"'),
        'tsconfig.json': saved('"files": [], "references": [{ "path": "./tsconfig.lib.json" },]'),
        'tsconfig.lib.json': saved(
          '"extends": ["./strict.json", "./loose"], "include": ["src"], "compilerOptions": { "outDir": "dist" }',
        ),
        'strict.json': saved('"compilerOptions": { "strict": true }'),
        'loose.json': saved('"compilerOptions": { "strictNullChecks": false }'),
      },
      [],
    );
    expect(project.cli(...PUBLIC).status).toBe(0);
    // Node itself takes no comments.
    writeFileSync(project.path('package.json'), '{}');
    const { stdout, stderr } = project.node(
      '-e',
      "const { pad } = require('./dist/a.js'); console.log(pad(null)); pad(1);",
    );
    expect([stdout, stderr]).toEqual(['null\n', expect.stringContaining('"text" must be string.')]);
  });

  test.each([
    [{ 'package.json': undefined }, /dist.package\.json: There is no such file, here or in a folder above/],
    [{ 'package.json': '{\n"main": "a"\n"b": 1 }' }, /package\.json: It is not valid JSON on line 3/],
    [{ 'package.json': '[]' }, /package\.json: It is not a JSON object/],
    [{ 'package.json': json({ main: 1 }) }, /package\.json: Its "main" must be a path/],
    [
      { 'package.json': json({ exports: { '.': true } }) },
      /package\.json: Its "exports" has true in the place of a path/,
    ],
    [{ 'package.json': json({}) }, /package\.json: It names no entry/],
    [{ 'dist/index.js': undefined }, /dist.index\.js: There is no such file, and package\.json names it/],
    [{ 'package.json': json({ main: 'dist/index.js', types: 'a.d.ts' }) }, /a\.d\.ts: There is no such file/],
    [{ 'dist/index.js': '\nmodule.exports = {' }, /dist.index\.js: It does not parse at line 2/],
    [{ 'dist/index.d.ts': 'export function (' }, /dist.index\.d\.ts: It does not parse at line 1/],

    [{ 'tsconfig.json': '{ "compilerOptions": ' }, /tsconfig\.json: It is not valid JSON/],
    [{ 'tsconfig.json': '{ "extends": "./gone.json" }' }, /tsconfig\.json: .*gone\.json/],
    [
      { 'tsconfig.json': '{ "extends": "./b.json" }', 'b.json': '{ a }' },
      /tsconfig\.json: It extends b\.json\. It is not valid JSON/,
    ],
    [
      { 'tsconfig.json': '{ "references": [{ "path": "./gone" }] }' },
      /gone.tsconfig\.json: A project refers to it/,
    ],
  ])('names what is wrong with %j, and writes nothing', (changes, message) => {
    const files = Object.entries({ ...FILES, ...changes }).filter(([, text]) => text !== undefined);
    const project = createProject(Object.fromEntries(files), []);
    const { status, stderr } = project.cli('derive', 'dist', '--functions', 'public', '--out-dir', 'out');
    expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
    expect(stderr.trim().split('\n')).toHaveLength(1);
    expect(readdirSync(project.folder)).not.toContain('out');
  });

  test('takes --entry, with or without declarations', () => {
    const project = createProject({ 'a.js': CODE, 'a.d.ts': TYPES, 'b.js': CODE, 'types.d.ts': TYPES }, []);
    const run = (...flags) => project.cli('derive', '.', '--check', ...flags).stderr;
    expect(run('--functions', 'public', '--entry', 'a.js', '--entry', 'b.js=types.d.ts')).toContain(
      '2 parameters would change',
    );
    expect(run('--functions', 'public', '--entry', 'c.js')).toContain(
      'c.js: There is no such file, and it is named as an entry.',
    );
    expect(run('--functions', 'public', '--entry', 'a.js=')).toContain(
      '--entry takes FILE or FILE=DECLARATIONS.',
    );
    expect(run('--entry', 'a.js')).toContain('--entry needs --functions to be "public".');
  });

  test('says which public functions and which packages it was not given', () => {
    const project = createProject(
      {
        ...FILES,
        'dist/index.js': `${CODE} exports.up = require('../up.js');`,
        'up.js': 'module.exports = (a) => a;',
        'dist/index.d.ts': `${TYPES} export function up(by: number): void;`,
        'dist/demo/package.json': json({ main: 'gone.js' }),
        'dist/demo/a.js': '',
      },
      [],
    );
    const { status, stderr } = project.cli(...PUBLIC);
    expect(status).toBe(0);
    expect(stderr).toContain('1 file with public functions, such as up.js, was not named');
    expect(stderr).toMatch(/The entries of 1 inner package, such as dist.demo, were not read/);
  });

  test.each([
    [
      { 'a.js': CODE, 'a.d.ts': TYPES },
      ['.'],
      'There are types in a.d.ts, which only --functions public reads.',
    ],
    [
      { 'a.js': '/** @param {number} a */ function f(a) {}' },
      ['.'],
      'a.js has types on functions that it does not export: add --functions all.',
    ],
    [{ 'a.js': CODE }, ['.', '--functions', 'all'], 'No function has a parameter whose type'],
    [{ ...FILES, 'src/index.js': CODE }, ['src', '--functions', 'public'], 'name it: --entry src/index.js.'],
    [
      { 'package.json': json({}), 'index.js': CODE },
      ['.', '--functions', 'public'],
      'No declarations were found for index.js',
    ],
  ])('says that nothing was checked in %j', (files, args, advice) => {
    const { status, stderr } = createProject(files, []).cli('derive', ...args, '--check');
    expect(status).toBe(0);
    expect(stderr).toContain('\nNothing was checked. ');
    expect(stderr).toContain(advice);
  });
});

describe('register', () => {
  const run = (env) =>
    createProject({
      'package.json': json({ main: 'dist/index.js' }),
      'src/a.cjs': CODE,
      'src/index.mjs': "export { pad } from './a.cjs'; export const up = (a) => a;",
      'api.d.ts': `${TYPES} export function up(by: number): void;`,
      'main.mjs': "import { pad, up } from './src/index.mjs'; pad(1); up('a');",
    }).spawn(process.execPath, ['--import', 'typeof-args/register', 'main.mjs'], {
      TYPEOF_ARGS_ON_ERROR: 'warn',
      ...env,
    });

  test('checks the entries that it is told of', () => {
    const { stderr } = run({
      TYPEOF_ARGS_FUNCTIONS: 'public',
      TYPEOF_ARGS_ENTRIES: 'src/index.mjs=api.d.ts,src/a.cjs',
    });
    expect(stderr.match(/^typeof-args: .*/gm)).toEqual([
      expect.stringContaining('in pad()'),
      expect.stringContaining('in up()'),
    ]);
  });

  test('names an entry that is missing', () => {
    expect(run({ TYPEOF_ARGS_FUNCTIONS: 'public' })).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/dist.index\.js: There is no such file/),
    });
  });

  test('says that nothing was checked', () => {
    expect(run({})).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/^typeof-args: Nothing was checked\. .*\n$/),
    });
  });
});

test.each(["export * from './NEXT.js';", "export { pad } from './NEXT.js';"])(
  'a chain of 1,500 files with %s is followed',
  (link) => {
    const files = {
      'package.json': json({ type: 'module', main: '0.js' }),
      '1500.js': 'export const pad = (a) => a;',
      '1500.d.ts': TYPES,
    };
    for (let index = 0; index < 1500; index++)
      files[`${index}.js`] = files[`${index}.d.ts`] = link.replace('NEXT', `${index + 1}`);
    const { stderr } = createProject(files, []).cli('derive', '.', '--functions', 'public', '--check');
    expect(stderr).toContain('1 parameter would change, 0 kept.');
  },
);
