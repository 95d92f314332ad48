import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { createAudited, LOADS_SCALE, SCALE } from '../../support/audited-project.js';
import { derive, load, refusalOf, toCommonJs } from '../../support/derived.js';
import { derivePackage } from '../../support/derived-package.js';

// Users have baselines in this format, and every release must read them. Never rewrite the fixture.
const VERSION_1 = readFileSync(join(import.meta.dirname, 'fixtures/baseline-version-1.json'), 'utf8');

const DURATION = `${SCALE}
exports.Clock = class Clock {
  /** @param {number} step */
  tick(step) {}
};
exports.callbacks = [(/** @type {{ a: number }} */ { a }) => a];
`;
const MAIN = `const { scale, Clock, callbacks } = require('./src/duration.js');
scale(1); new Clock().tick('1'); callbacks[0]({});`;

const create = (files) => createAudited(MAIN, { 'src/duration.js': DURATION, ...files });

const READ = ['--baseline', 'known.json'];
const UPDATE = [...READ, '--update-baseline'];

const baselineOf = (...findings) =>
  JSON.stringify({
    version: 1,
    findings: findings.map(([file, name, parameter]) => ({ file, function: name, parameter })),
  });

describe('version 1', () => {
  test('is what an audit writes', () => {
    const project = create();
    expect(project.audit(...UPDATE)).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('known.json now lists 3 findings.'),
    });
    expect(project.read('known.json')).toBe(VERSION_1);
  });

  test('lets an audit pass, wherever the lines have moved, and fail on a new finding alone', () => {
    const project = create({ 'known.json': VERSION_1, 'src/duration.js': `\n\n${DURATION}` });
    expect(project.audit(...READ)).toMatchObject({
      status: 0,
      stderr: expect.not.stringContaining('received'),
    });
    writeFileSync(project.path('main.js'), `${MAIN.split('\n')[0]} scale('1'); new Clock().tick(1);`);
    const { status, stderr } = project.audit(...READ);
    expect([status, stderr.match(/"\w+" is declared/g)]).toEqual([1, ['"seconds" is declared']]);
    expect(stderr.replaceAll('\n', ' ')).toContain(
      'leaves 1 new finding. No call contradicted 1 of its entries',
    );
    expect(project.read('known.json')).toBe(VERSION_1);
  });

  test('leaves its parameters unchecked in derive, each with a note', () => {
    const project = create({ 'known.json': VERSION_1 });
    const { stderr } = project.cli('derive', 'src', '--functions', 'all', '--write', '--verbose', ...READ);
    expect(stderr.match(/is not checked. The baseline lists it\./g)).toHaveLength(3);
    expect(project.node('main.js').status).toBe(0);
    expect(project.node('-e', `${LOADS_SCALE} scale('1');`).stderr).toContain('"seconds" must be number');
  });

  test('is read by register', () => {
    const project = create({ 'known.json': VERSION_1 });
    const run = (env) =>
      project.spawn(process.execPath, ['--import', 'typeof-args/register', 'main.js'], env);
    expect([run().status, run({ TYPEOF_ARGS_BASELINE: 'known.json' }).status]).toEqual([1, 0]);
  });
});

test('the paths in a baseline are relative to it', () => {
  const project = createAudited(`${LOADS_SCALE} scale(1);`);
  const flags = ['--baseline', 'config/known.json'];
  project.audit(...flags, '--update-baseline');
  expect(JSON.parse(project.read('config/known.json')).findings[0].file).toBe('../src/duration.js');
  expect(project.audit(...flags).status).toBe(0);
});

test("an update drops what is fixed, and keeps a user's fields and the files that were not loaded", () => {
  const stays = {
    file: 'src/duration.js',
    function: 'scale',
    parameter: 'factor',
    reason: 'For old callers.',
  };
  const notLoaded = { file: 'src/other.js', function: 'f', parameter: 'a' };
  const gone = [
    { ...stays, parameter: 'seconds' },
    { ...notLoaded, file: 'src/deleted.js' },
  ];
  const project = createAudited(`${LOADS_SCALE} scale(1);`, {
    'src/other.js': '',
    'known.json': JSON.stringify({ version: 1, owner: 'core', findings: [notLoaded, ...gone, stays] }),
  });
  project.audit(...UPDATE);
  expect(JSON.parse(project.read('known.json'))).toEqual({
    version: 1,
    owner: 'core',
    findings: [stays, notLoaded],
  });
  expect(readdirSync(project.folder).filter((name) => name.endsWith('.tmp'))).toEqual([]);
});

test.each([
  ['fails', `${MAIN} process.exit(1);`, 1],
  ['is killed', `${MAIN} process.kill(process.pid, 'SIGKILL');`, 1],
  ['runs no check', '', 2],
])('no baseline is written from a command that %s', (_, main, status) => {
  const project = create({ 'main.js': main });
  expect(project.audit(...UPDATE)).toMatchObject({
    status,
    stderr: expect.stringContaining('The baseline was not written'),
  });
  expect(existsSync(project.path('known.json'))).toBe(false);
});

test.each([
  ['{ "version": 2, "entries": {} }', 'It is a baseline of version 2, and this release reads version 1.'],
  ['{ "version": 1,\n"findings": [', 'It is not valid JSON on line 2'],
  ['{ "version": 1, "findings": [] } // Why.', 'It has a comment'],
  ['', 'It is empty.'],
  ['{ "name": "duration" }', 'It is not a baseline'],
  [
    '{ "version": 1, "findings": [{ "file": "a.js" }] }',
    'Entry 1 of its "findings" needs a string for "function".',
  ],
])('%j is named, and nothing is run or changed', (text, problem) => {
  const project = create({ 'known.json': text, 'main.js': 'console.log(1)' });
  for (const result of [project.audit(...UPDATE), project.cli('derive', 'src', '--write', ...READ)]) {
    expect(result).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(`known.json: ${problem}`),
    });
  }
  expect(['known.json', 'src/duration.js'].map(project.read)).toEqual([text, DURATION]);
});

test('a missing baseline is an error, unless it is about to be written', () => {
  expect(create().audit(...READ)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('No such file'),
  });
});

test('with overloads, the arguments from a listed one on are not checked', () => {
  const source = `export function open(path: string, mode: number, isNew: boolean): void;
export function open(descriptor: number, flags: string): void;
export function open(...args: unknown[]) {}`;
  const { project, changed } = derivePackage(
    { 'index.ts': source, 'known.json': baselineOf(['index.ts', 'open', 'mode']) },
    ({ path }) => ({ functions: 'all', baseline: path('known.json') }),
  );
  const { open } = load(toCommonJs(project.read('index.ts')));
  expect(changed).toBe(1);
  expect(refusalOf(() => open('a', null, null))).toBeUndefined();
  expect(refusalOf(() => open(null))).toContain('no overload fits');
});

describe('with public, an entry counts', () => {
  const keptWith = (entry) =>
    derivePackage(
      {
        'package.json': '{ "name": "lib", "main": "dist/index.js" }',
        'dist/index.js': "require('./inner.js');\nexports.resize = function scale(seconds, factor) {};",
        'dist/inner.js': '',
        'dist/index.d.ts': 'export function resize(time: number, by: number): void;',
        'known.json': baselineOf(entry),
      },
      ({ path }) => ({ baseline: path('known.json') }),
    ).kept;

  test.each([
    ['for the declaration', ['dist/index.d.ts', 'resize', 'by'], 1],
    ["for the code, by the code's names", ['dist/index.js', 'resize', 'factor'], 1],
    ['for the source that the package is built from', ['src/scale.ts', 'resize', 'factor'], 1],
    ['not for another file of the package', ['dist/inner.js', 'resize', 'by'], 0],
    ['not for another package', ['../other/src/scale.ts', 'resize', 'by'], 0],
  ])('%s', (_, entry, kept) => {
    expect(keptWith(entry)).toBe(kept);
  });
});

test('the option must name a file', () => {
  expect(() => derive('', 'a.js', { baseline: true })).toThrow('The option "baseline" must name a file.');
  expect(() => derive('', undefined, { baseline: 'known.json' })).toThrow('the option "filename" must');
});
