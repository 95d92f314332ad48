// `--on-error` with the path of a module.
import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { callsOf, ERRORS, HALF, HANDED_OVER, THROWN } from '../../support/annotated-program.js';
import { toCommonJs } from '../../support/derived.js';
import { createProject } from '../../support/project.js';

const manifest = (fields) => JSON.stringify({ name: 'own', type: 'module', ...fields });

const FILES = {
  'package.json': manifest({ main: 'lib/index.js' }),
  'lib/index.js': `${HALF}export { half as other } from './deep/other.js';`,
  'lib/deep/other.js': HALF,
  'lib/main.js': callsOf('deep/other.js'),
  'lib/errors.js': ERRORS,
};

const deriveLib = (project, errorModule, ...flags) =>
  project.cli('derive', 'lib', '--on-error', errorModule, ...flags);

test('files that share their helpers call it, and --check notices another path', () => {
  const project = createProject({ ...FILES, 'lib/quiet.js': 'export default () => {};' });
  expect(deriveLib(project, './lib/errors.js', '--write').status).toBe(0);
  expect(readdirSync(project.path('lib'))).toContainEqual(expect.stringMatching(/^typeof-args-checks/));
  expect(project.node('lib/main.js')).toMatchObject(HANDED_OVER);
  expect(deriveLib(project, './lib/errors.js', '--check').status).toBe(0);

  expect(deriveLib(project, 'lib/quiet.js', '--check').status).toBe(1);
  deriveLib(project, 'lib/quiet.js', '--write');
  expect(project.node('lib/main.js')).toMatchObject({ stdout: '2\n2\n', stderr: '' });
  deriveLib(project, 'throw', '--write');
  expect(project.node('lib/main.js')).toMatchObject(THROWN);
});

test('its import does not make a second run share the helpers of files that stood apart', () => {
  const project = createProject({ ...FILES, 'lib/index.js': HALF });
  deriveLib(project, 'lib/errors.js', '--write');
  expect(deriveLib(project, 'lib/errors.js', '--check').status).toBe(0);
});

test('the output of --out-dir imports the copy', () => {
  const project = createProject(FILES);
  expect(deriveLib(project, 'lib/errors.js', '--out-dir', 'out').status).toBe(0);
  writeFileSync(project.path('lib/errors.js'), '');
  expect(project.node('out/main.js')).toMatchObject(HANDED_OVER);
});

test('TypeScript output compiles, and imports the compiled module', () => {
  const project = createProject({
    'package.json': manifest(),
    'lib/main.ts': callsOf('half.js').replace("'4'", "'4' as never"),
    'lib/half.ts':
      'export const half = (value: number) => value / 2;\nexport function f(x: string[]): void;\nexport function f(x: number): void;\nexport function f() {}',
    'lib/errors.ts': ERRORS.replace('(report)', '(report: { parameter?: string; actual: string })'),
  });
  deriveLib(project, 'lib/errors.ts', '--write');
  expect(deriveLib(project, 'lib/errors.ts', '--check').status).toBe(0);
  expect(project.tsc('lib/main.ts', '--noUnusedLocals', '--outDir', 'out')).toMatchObject({ status: 0 });
  expect(project.node('out/main.js')).toMatchObject(HANDED_OVER);
});

test.each([
  ['lib/esm/index.js', 'lib/esm/own/errors.js', 'lib/cjs/index.js', 'lib/cjs/own/errors.js'],
  ['lib/index.mjs', 'lib/errors.mjs', 'lib/index.cjs', 'lib/errors.cjs'],
])(
  'in a dual build, %s and its twin each call their own module',
  (index, errors, commonIndex, commonErrors) => {
    const errorsOf = (name) => `${HALF}export default () => { throw '${name}'; };`;
    const project = createProject({
      'package.json': manifest({ exports: { import: `./${index}`, require: `./${commonIndex}` } }),
      'lib/cjs/package.json': '{ "type": "commonjs" }',
      [index]: HALF,
      [commonIndex]: HALF.replace('export const half', 'exports.half'),
      [errors]: errorsOf('module'),
      [commonErrors]: toCommonJs(errorsOf('commonjs')),
      'main.cjs':
        "import('own').then((own) => [own, require('own')].forEach(({ half }) => { try { half(''); } catch (error) { console.log(error); } }));",
    });
    for (const functions of ['public', 'exported']) {
      expect(deriveLib(project, errors, '--write', '--functions', functions).status).toBe(0);
      expect(project.node('main.cjs').stdout).toBe('module\ncommonjs\n');
      expect(project.read(errors) + project.read(commonErrors)).not.toContain('handOver');
    }
  },
);

test.each([
  ['lib/half.cjs', {}, 'lib/errors.js is an ES module. Where require cannot load one'],
  [
    'lib/inner/half.cjs',
    { 'lib/inner/package.json': '{ "name": "inner" }' },
    'That module lies in another package.',
  ],
])('warns of %s', (name, more, warning) => {
  const project = createProject({
    ...FILES,
    ...more,
    [name]: HALF.replace('export const half', 'exports.half'),
  });
  expect(deriveLib(project, 'lib/errors.js', '--write')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining(warning),
  });
});

test.each([
  ['lib/none.js', {}, ['--write'], 'lib/none.js: There is no such file'],
  ['lib/main.js', {}, ['--write'], 'lib/main.js: It is named as the error module, and exports no function'],
  [
    'other/errors.js',
    { 'other/package.json': '{ "name": "other" }' },
    ['--write'],
    'lies outside the package',
  ],
  ['other/errors.js', {}, ['--out-dir', 'out'], 'would not go to --out-dir'],
  ['other/errors.js', { 'package.json': manifest({ files: ['lib'] }) }, ['--write'], 'npm would not pack it'],
])('refuses %s with %j, and writes nothing', (errorModule, more, flags, message) => {
  const project = createProject({ ...FILES, 'other/errors.js': ERRORS, ...more });
  expect(deriveLib(project, errorModule, ...flags)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
  expect([project.read('lib/deep/other.js'), existsSync(project.path('out'))]).toEqual([HALF, false]);
});

test('a folder that only sets its type is packed with the rest', () => {
  const project = createProject({ ...FILES, 'lib/deep/package.json': '{ "type": "module" }' });
  expect(deriveLib(project, 'lib/errors.js', '--write').status).toBe(0);
  expect(project.node('lib/main.js')).toMatchObject(HANDED_OVER);
});

test('a private package need not pack it', () => {
  const more = { 'package.json': manifest({ files: ['lib'], private: true }), 'errors.js': ERRORS };
  expect(deriveLib(createProject({ ...FILES, ...more }), 'errors.js', '--write').status).toBe(0);
});

test.each([
  [['lib'], { status: 2, stderr: expect.stringContaining('npm would not pack it') }],
  [['lib', 'other'], { status: 0 }],
])('in a copy of the whole package, goes by "files": %j', (files, outcome) => {
  const project = createProject({ ...FILES, 'other/errors.js': ERRORS, 'package.json': manifest({ files }) });
  expect(project.cli('derive', '.', '--on-error', 'other/errors.js', '--out-dir', 'out')).toMatchObject(
    outcome,
  );
});
