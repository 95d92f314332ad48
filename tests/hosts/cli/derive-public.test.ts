// `typeof-args derive --functions public`.
import { readdirSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { createProject } from '../../support/project.js';

const CODE = 'exports.pad = (a) => a;';
const TYPES = 'export function pad(text: string): string;';
const json = (fields) => JSON.stringify({ name: '@my/lib', ...fields });

const FILES = {
  'package.json': json({ main: 'dist/index.js' }),
  'dist/a.js': CODE,
  'dist/index.js': "module.exports = require('./a.js');",
  'dist/index.d.ts': TYPES,
};
const PUBLIC = ['derive', 'dist', '--functions', 'public', '--write'];

test.each(['src', 'src/index.js src/index.d.ts'])('takes an entry in the --out-dir from %s', (paths) => {
  const project = createProject(
    {
      'package.json': json({ main: 'out/index.js', types: 'out/index.d.ts' }),
      'src/index.js': CODE,
      'src/index.d.ts': TYPES,
    },
    [],
  );
  for (let runs = 0; runs < 2; runs++) {
    const { stderr } = project.cli(
      'derive',
      ...paths.split(' '),
      '--functions',
      'public',
      '--out-dir',
      'out',
    );
    expect(stderr).toBe('1 of 2 files changed: 1 parameter changed, 0 kept.\n');
  }
});

test('reads JSON files with a byte-order mark, comments and trailing commas', () => {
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
  // Node cannot read a package.json that has comments, so the file is replaced.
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
    /package\.json: Its "exports" has true where a path should be/,
  ],
  [{ 'package.json': json({}) }, /package\.json: It names no entry/],
  [
    { 'dist/index.js': undefined },
    /dist.index\.js: There is no such file, and package\.json names it in "main"\. .* point "main" to the file/,
  ],
  [{ 'package.json': json({ exports: './gone.js' }) }, /gone\.js: There is no such file, .* in "exports"/],
  [{ 'package.json': json({ main: 'dist/a.js', module: 'gone.js' }) }, /gone\.js: .* in "module"/],
  [
    { 'package.json': json({ main: 'dist/index.js', types: 'a.d.ts' }) },
    /a\.d\.ts: There is no such file, .* as types/,
  ],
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

test.each(['main', 'module'])('beside "exports", a missing "%s" does not stop it', (field) => {
  const manifest = json({ [field]: 'index.js', exports: './dist/a.js' });
  const project = createProject({ 'package.json': manifest, 'dist/a.js': CODE, 'dist/a.d.ts': TYPES }, []);
  expect(project.cli('derive', 'dist', '--functions', 'public', '--write').status).toBe(0);
  expect(project.node('-e', "require('./dist/a.js').pad(1)").stderr).toContain('"text" must be string.');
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

test('says which callers and which packages it was not given', () => {
  const project = createProject(
    {
      ...FILES,
      'package.json': json({ main: 'dist/index.js', bin: 'cli.js' }),
      'cli.js': "require('./dist/index.js').pad(5);",
      'dist/demo/package.json': json({ main: 'gone.js' }),
      'dist/demo/a.js': '',
    },
    [],
  );
  const { status, stderr } = project.cli(...PUBLIC);
  expect(status).toBe(0);
  expect(stderr).toContain("The calls in cli.js are checked as a user's are.");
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
