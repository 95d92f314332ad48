// The command on a build that has checks already, and on a part of one.
import { chmodSync, cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { minify } from 'terser';
import { expect, test } from 'vitest';
import { createProject, ROOT } from '../../support/project.js';
import { IN_COMMONJS, USER_CALLS, USER_SEES } from '../../support/self-calling-package.js';

const PUBLIC = ['--functions', 'public'];

function create(files = IN_COMMONJS, folder = '.') {
  const project = createProject(files, []);
  const names = () => readdirSync(project.path(folder)).filter((name) => /\.\w+$/.test(name));
  return {
    ...project,
    derive: (...flags) => project.cli('derive', folder, ...PUBLIC, ...flags),
    edit: (name, from, to) => writeFileSync(project.path(name), project.read(name).replace(from, to)),
    contents: () => Object.fromEntries(names().map((name) => [name, project.read(join(folder, name))])),
  };
}

test('changes nothing where nothing has changed', () => {
  const project = create();
  expect(project.derive('--write').stderr).toBe('3 of 4 files changed: 2 parameters changed, 0 kept.\n');
  const once = project.contents();
  expect(project.derive('--write')).toMatchObject({
    status: 0,
    stderr: '0 of 4 files changed: 0 parameters changed, 0 kept.\n',
  });
  expect([project.contents(), project.derive('--check').status]).toEqual([once, 0]);
});

test.each([
  ['a type', (project) => project.edit('types.d.ts', 'text: string', 'text: number'), []],
  ['a function that is no longer declared', (project) => project.edit('types.d.ts', /.*pad.*/, ''), []],
  [
    'a call that has gone',
    (project) => project.edit('index.js', /exports\.label.*/, 'exports.label = (count) => { return 1; };'),
    [],
  ],
  ['an option', () => {}, ['--on-error', 'warn']],
  ['the choice of functions', () => {}, ['--functions', 'exported']],
])('after a change of %s, gives what a first run does', (_, change, flags) => {
  const files = { ...IN_COMMONJS };
  // A first run adds braces to an arrow's expression body, and a final line break. A second run does not undo those.
  files['index.js'] = `${files['index.js'].replace('pad(count);', '{ return pad(count); };')}\n`;
  files['pad.js'] += '\n';
  const [derived, fresh] = [create(files), create(files)];
  derived.derive('--write');
  for (const project of [derived, fresh]) change(project);
  expect(derived.derive('--check', ...flags).status).toBe(1);
  for (const project of [derived, fresh]) expect(project.derive('--write', ...flags).status).toBe(0);
  expect(derived.contents()).toEqual(fresh.contents());
  expect(derived.derive('--check', ...flags).status).toBe(0);
});

test('follows tsc --incremental, and keeps its source maps true', () => {
  const compilerOptions = {
    incremental: true,
    declaration: true,
    sourceMap: true,
    module: 'node16',
    rootDir: 'src',
    outDir: 'dist',
  };
  const project = create(
    {
      'package.json': '{ "name": "lib", "main": "dist/index.js" }',
      'tsconfig.json': JSON.stringify({ compilerOptions, include: ['src'] }),
      'src/pad.ts':
        'export function pad(text: string) { return `[${text}]`; }\n\nexport const fail = (code: number) => { throw new Error(pad(`${code}`)); };',
      'src/index.ts': "export * from './pad.js';\nexport const label = (count: number) => `${count}`;",
    },
    'dist',
  );
  const build = () => expect([project.tsc().stdout, project.derive('--write').status]).toEqual(['', 0]);
  build();
  const firstTime = project.read('dist/pad.js');
  writeFileSync(
    project.path('src/index.ts'),
    "import { pad } from './pad.js';\nexport * from './pad.js';\nexport const label = (count: number) => pad(count as never);",
  );
  project.tsc();
  expect([project.read('dist/pad.js'), project.derive('--check').status]).toEqual([firstTime, 1]);
  build();
  const { stdout, stderr } = project.node(
    '--enable-source-maps',
    '-e',
    `const lib = require('./');\n${USER_CALLS}\nlib.fail(1);`,
  );
  expect([stdout, stderr]).toEqual([USER_SEES, expect.stringMatching(/src.pad\.ts:3:47\)/)]);
});

function expectRefusal(project, run, message) {
  const before = project.contents();
  expect(run()).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  expect(project.contents()).toEqual(before);
}

test.each(['pad.js', 'index.js'])(
  'refuses a build whose %s was minified after the first run',
  async (name) => {
    const project = create({ ...IN_COMMONJS, 'types.d.ts': 'export function pad(text: string): string;' });
    project.derive('--write');
    writeFileSync(project.path(name), (await minify(project.read(name), { toplevel: true })).code);
    const message = new RegExp(
      `^${name}: It has checks that cannot be replaced.* Build it again[^]*No file was changed`,
    );
    for (const flag of ['--write', '--check'])
      expectRefusal(project, () => project.derive(flag, '--on-error', 'warn'), message);
  },
);

test('refuses a file that an older release derived', () => {
  const project = create({ 'a.ts': 'export const f = (a: string) => a;' });
  cpSync(join(ROOT, 'tests/release/fixtures/source.derived-d4a120a.ts'), project.path('b.ts'));
  expectRefusal(
    project,
    () => project.cli('derive', '.', '--write'),
    /^b\.ts: .* an older release wrote them/,
  );
});

test('leaves alone the checks of another package that was bundled into this one', () => {
  // This `files` list would leave out a shared file, so each file keeps its own helpers and their heading.
  const manifest = '{ "name": "other", "types": "types.d.ts", "files": ["index.js", "pad.js"] }';
  const dependency = create({ ...IN_COMMONJS, 'package.json': manifest });
  dependency.derive('--write');
  const bundled = readFileSync(dependency.path('pad.js'), 'utf8').replace('exports.pad =', 'const pad =');
  const project = create({
    'package.json': '{ "name": "lib" }',
    'index.js': `${bundled}\nexports.twice = (count) => pad(count) * 2;\n`,
    'index.d.ts': 'export function twice(count: number): number;',
  });
  expect([project.derive('--write').status, project.derive('--check').status]).toEqual([0, 0]);
  expect(project.read('index.js').startsWith(bundled)).toBe(true);
});

test.each([
  ['pad.js', 'index.js'],
  ['index.js', 'pad.js'],
])('refuses a run over %s alone', (given, other) => {
  const project = create();
  const message = new RegExp(`^typeof-args: ${other}: .* derived as a whole`);
  expectRefusal(project, () => project.cli('derive', given, ...PUBLIC, '--write'), message);
});

test('does not ask for a source that only a condition of the package leads to', () => {
  const project = create(
    {
      'package.json': '{ "exports": { "source": "./src/a.js", "default": "./dist/a.js" } }',
      ...{ 'src/a.js': IN_COMMONJS['pad.js'], 'dist/a.js': IN_COMMONJS['pad.js'] },
      'dist/a.d.ts': 'export function pad(text: string): string;',
    },
    'dist',
  );
  expect(project.derive('--write').status).toBe(0);
});

test('changes no file of a package where one cannot be written', () => {
  const project = create();
  chmodSync(project.path('pad.js'), 0o444);
  expectRefusal(project, () => project.derive('--write'), /^pad\.js: It is read-only[^]*No file was changed/);
});

test('changes no file of a package where a folder cannot be written', () => {
  const project = create({
    ...IN_COMMONJS,
    'index.js': `${IN_COMMONJS['index.js']}\nrequire('./locked/user.js');`,
    'locked/user.js': "require('../pad.js').pad(1);",
    // Root may write anywhere, so the folder's permissions are simulated.
    'lock.cjs': `const fs = require('fs');
      for (const name of ['accessSync', 'writeFileSync']) {
        const original = fs[name];
        fs[name] = (path, ...rest) => {
          if (/locked/.test(path)) throw Object.assign(new Error('Denied.'), { code: 'EACCES' });
          return original(path, ...rest);
        };
      }`,
  });
  const args = ['--require', './lock.cjs', join(ROOT, 'dist/cli.mjs'), 'derive', '.', ...PUBLIC, '--write'];
  expectRefusal(
    project,
    () => project.node(...args),
    /locked: This folder cannot be written[^]*No file was changed/,
  );
});
