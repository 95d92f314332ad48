// The cache of `register`.
import {
  chmodSync,
  existsSync,
  mkdirSync,
  readdirSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { createProject, ON_FULL_DISK, ROOT } from '../../support/project.js';

const CACHE = 'node_modules/.cache/typeof-args';

const MAIN = `let verdict = 'passes';
try { require('./half.js').half(null); require('./half.js').half('4'); } catch (error) { verdict = error.actual; }
console.log(verdict, Object.keys(require.cache).some((path) => path.includes('oxc-parser')) ? 'parsed' : 'cached');`;

const halfOf = (type) => `/** @param {${type}} value */\nexports.half = (value) => value / 2;`;

function create(files, packages) {
  const project = createProject(
    { 'package.json': '{ "name": "half", "main": "half.js" }', 'main.js': MAIN, ...files },
    packages,
  );
  return {
    ...project,
    run: (env) =>
      project.spawn(process.execPath, ['--require', 'typeof-args/register', 'main.js'], env).stdout.trim(),
    write(name, text) {
      mkdirSync(dirname(project.path(name)), { recursive: true });
      writeFileSync(project.path(name), text);
    },
  };
}

const IMPORTED = { 'half.js': halfOf("import('./types').Amount") };
const NUMBER = 'export type Amount = number | null;';
const STRING = 'export type Amount = string | null;';

describe('a second start parses nothing, until there is a change of', () => {
  test.each([
    ['the file', { 'half.js': halfOf('?number') }, ['half.js', halfOf('?string')]],
    ['a type that it imports', { ...IMPORTED, 'types.d.ts': NUMBER }, ['types.d.ts', STRING]],
    [
      'a type behind a re-export',
      { ...IMPORTED, 'types.d.ts': "export * from './a';", 'a.d.ts': NUMBER },
      ['a.d.ts', STRING],
    ],
    ['which file an import means', { ...IMPORTED, 'types/index.d.ts': NUMBER }, ['types.d.ts', STRING]],
    [
      "another package's types",
      { 'half.js': halfOf("import('money').Amount"), 'node_modules/money/index.d.ts': NUMBER },
      ['node_modules/money/index.d.ts', STRING],
    ],
    ['the globals', { 'half.js': halfOf('?Element') }, ['globals.d.ts', 'type Element = string;']],
  ])('%s', (_, files, change) => {
    const project = create(files);
    expect([project.run(), project.run()]).toEqual(['String parsed', 'String cached']);
    project.write(...change);
    expect([project.run(), project.run()]).toEqual(['passes parsed', 'passes cached']);
  });

  test('a file of types that was missing', () => {
    const project = create(IMPORTED);
    expect([project.run(), project.run()]).toEqual(['passes parsed', 'passes cached']);
    project.write('types.d.ts', NUMBER);
    expect(project.run()).toBe('String parsed');
  });

  test('the options: of the compiler, of register, and in the baseline', () => {
    const project = create({ 'half.js': halfOf('number'), 'known.json': '{ "version": 1, "findings": [] }' });
    const env = { TYPEOF_ARGS_BASELINE: 'known.json' };
    expect([project.run(env), project.run(env)]).toEqual(['null parsed', 'null cached']);
    project.write('jsconfig.json', '{ "compilerOptions": { "strict": false } }');
    expect([project.run(env), project.run({ ...env, TYPEOF_ARGS_STRICT: 'true' })]).toEqual([
      'String parsed',
      'null parsed',
    ]);
    project.write(
      'known.json',
      '{ "version": 1, "findings": [{ "file": "half.js", "function": "half", "parameter": "value" }] }',
    );
    expect(project.run(env)).toBe('passes parsed');
  });

  test('the declarations of a public API', () => {
    const declared = (type) => `export function half(value: ${type} | null): number;`;
    const project = create({
      'half.js': 'exports.half = (value) => value / 2;',
      'half.d.ts': declared('number'),
    });
    const run = () => project.run({ TYPEOF_ARGS_FUNCTIONS: 'public' });
    expect([run(), run()]).toEqual(['String parsed', 'String cached']);
    project.write('half.d.ts', declared('string'));
    expect([run(), run()]).toEqual(['passes parsed', 'passes cached']);
  });

  test('the installed typeof-args', () => {
    const peers = ['oxc-parser', 'oxc-resolver'];
    const project = create({ 'half.js': halfOf('?number') }, peers);
    project.install();
    expect([project.run(), project.run()]).toEqual(['String parsed', 'String cached']);
    project.install();
    expect(project.run()).toBe('String parsed');
  });
});

test('a program that changes a type and loads a file again gets the new check', () => {
  const again = `require('node:fs').writeFileSync('types.d.ts', '${STRING}');
    delete require.cache[require.resolve('./half.js')];
    console.log(require('./half.js').half('4'));`;
  const project = create({ ...IMPORTED, 'types.d.ts': NUMBER, 'main.js': `${MAIN}\n${again}` });
  expect(project.run()).toBe('String parsed\n2');
});

describe('a broken cache changes no verdict', () => {
  const FILES = { 'half.js': halfOf('?number') };

  test.each([
    ['cut short', (text) => text.slice(0, -10)],
    ['changed', (text) => text.replaceAll('number', 'string')],
    ['empty', () => ''],
  ])('with an entry that is %s', (_, damage) => {
    const project = create(FILES);
    project.run();
    const [entry, ...others] = readdirSync(project.path(CACHE)).map((name) => join(CACHE, name));
    expect(others).toEqual([]);
    project.write(entry, damage(project.read(entry)));
    expect([project.run(), project.run()]).toEqual(['String parsed', 'String cached']);
  });

  test('on a full disk', () => {
    const project = create(FILES);
    const [shell, ...args] = [
      ...ON_FULL_DISK,
      process.execPath,
      '--require',
      'typeof-args/register',
      'main.js',
    ];
    expect(project.spawn(shell, args)).toMatchObject({ stdout: 'String parsed\n', stderr: '' });
    expect(readdirSync(project.path(CACHE))).toEqual([]);
  });

  test('on a disk that is read-only', () => {
    // File permissions do not stop root from writing, so the failure is simulated.
    const refuse = "require('node:fs').writeFileSync = () => { throw new Error('EROFS'); };";
    const project = create({ ...FILES, 'main.js': refuse + MAIN });
    expect([project.run(), project.run()]).toEqual(['String parsed', 'String parsed']);
  });

  test('where a file is in the place of its folder', () => {
    expect(create({ ...FILES, 'node_modules/.cache': '' }).run()).toBe('String parsed');
  });
});

describe("a cache is its owner's alone", () => {
  const FILES = { 'half.js': halfOf('?number') };

  test.each([CACHE, 'node_modules/.cache', 'node_modules'])(
    'and is not read once others can write %s',
    (folder) => {
      const project = create(FILES);
      project.run();
      expect(statSync(project.path(CACHE)).mode & 0o777).toBe(0o700);
      chmodSync(project.path(folder), 0o777);
      expect(project.run()).toBe('String parsed');
    },
  );

  test('and is not written through a link', () => {
    const project = create({ ...FILES, 'node_modules/.cache/other': '', 'elsewhere/other': '' });
    symlinkSync(project.path('elsewhere'), project.path(CACHE));
    expect([project.run(), readdirSync(project.path('elsewhere'))]).toEqual(['String parsed', ['other']]);
  });

  test('and a project with no node_modules has none', () => {
    const project = create(FILES);
    rmSync(project.path('node_modules'), { recursive: true });
    expect(project.node('--require', join(ROOT, 'dist/register.cjs'), 'main.js').stdout).toBe(
      'String parsed\n',
    );
    expect(existsSync(project.path('node_modules'))).toBe(false);
  });
});
