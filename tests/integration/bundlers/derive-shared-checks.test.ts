// A plugin emits the support code, and the check of each named type, once for a build.
import { cpSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import commonjs from '@rollup/plugin-commonjs';
import * as esbuild from 'esbuild';
import { rollup } from 'rollup';
import * as vite from 'vite';
import { describe, expect, onTestFinished, test } from 'vitest';
import plugin from '../../../dist/plugin.mjs';
import { BUNDLERS } from './bundlers.js';
import { createProject, ROOT } from '../../support/project.js';

const DERIVE = { mode: 'derive' };

const tagFor = (type) => `/** @param {import('./types.mjs').${type}} value */`;

const FILES = {
  'types.mjs': `/** @typedef {{ login: string, team?: Team }} User */
/** @typedef {{ members: User[] }} Team */
/** @typedef {{ neverUsed: string }} Other */
export {};`,
  'a.mjs': `${tagFor('User')} export function a(value) {}\n${tagFor('Other')} export function dropped(value) {}`,
  'b.mjs': `${tagFor('Team')} export function b(value) {}`,
  'c.cjs': `'use strict'\n${tagFor('User')} exports.c = function (value) {};`,
  'main.mjs': `import { a } from './a.mjs';
import { b } from './b.mjs';
import { c } from './c.cjs';
for (const call of [() => a({}), () => b({ members: [{}] }), () => c({ login: 'c', team: {} })]) {
  try { call(); } catch (error) { console.log(error.message); }
}`,
};

const PRINTED = {
  stdout: `Invalid argument [0] in a(): "value.login" must be string. Received undefined.
Invalid argument [0] in b(): "value.members[0].login" must be string. Received undefined.
Invalid argument [0] in c(): "value.team.members" must be User[]. Received undefined.
`,
  stderr: '',
};

const countOf = (pattern, text) => text.match(new RegExp(pattern, 'g'))?.length ?? 0;

describe.each(Object.entries(BUNDLERS))('%s', (name, bundle) => {
  const config = () => {
    if (name === 'rollup') return { plugins: [commonjs()] };
    return name.endsWith('pack') ? { mode: 'production', target: 'node' } : undefined;
  };

  test('holds each check once, and none for a function that it drops', async () => {
    const project = createProject(FILES, []);
    expect(await bundle(project, DERIVE, config())).toEqual([]);
    expect(project.node('out/main.cjs')).toMatchObject(PRINTED);
    const code = project.read('out/main.cjs');
    expect(
      ['must be \\$', '\\.login;|=\\w+\\.login', 'neverUsed'].map((each) => countOf(each, code)),
    ).toEqual([1, 1, 0]);
  });
});

test.each([
  ['webpack', 'webpack', 'filesystem'],
  ['rspack', '@rspack/core', 'persistent'],
])('%s finds the checks of a file that comes from its cache on disk', (name, from, cacheType) => {
  const build = `const bundler = require('${from}');
const compiler = bundler({ mode: 'none', entry: './main.mjs', output: { path: __dirname + '/out', filename: 'main.cjs' },
  cache: { type: '${cacheType}' },
  plugins: [require('typeof-args/plugin').${name}({ mode: 'derive' })] });
compiler.run((error, stats) => compiler.close(() => console.log(error ?? stats.toString('errors-only'))));`;
  const project = createProject({ ...FILES, 'build.cjs': build }, ['typeof-args', from]);
  for (const addition of ['', '', '\n// A change.']) {
    if (addition) writeFileSync(project.path('b.mjs'), FILES['b.mjs'] + addition);
    expect(project.node('build.cjs')).toMatchObject({ stdout: '\n', stderr: '' });
    expect(project.node('out/main.cjs')).toMatchObject(PRINTED);
  }
});

const MODULES = {
  ...FILES,
  'c.mjs': `${tagFor('User')} export function c(value) {}`,
  'main.mjs': FILES['main.mjs'].replace('c.cjs', 'c.mjs'),
};
const ENTRIES = ['main.mjs', 'a.mjs', 'b.mjs', 'c.mjs'];

describe('Rollup', () => {
  async function build({ path }, input, output) {
    const bundle = await rollup({ input: path('main.mjs'), plugins: [plugin.rollup(DERIVE)], ...input });
    await bundle.write({ dir: path('out'), entryFileNames: '[name].mjs', ...output });
    return bundle;
  }

  test.each([
    ['keeps the modules apart', () => ({}), { preserveModules: true }],
    ['leaves bare imports alone', () => ({ external: (id) => !/^[./\0]/.test(id) })],
    [
      'leaves every import alone',
      ({ path }) => ({
        input: ENTRIES.map(path),
        external: (_, importer) => importer !== undefined,
        makeAbsoluteExternalsRelative: false,
      }),
    ],
  ])('where it %s', async (_, inputOf, output) => {
    const project = createProject(MODULES, []);
    await build(project, inputOf(project), output);
    expect(project.node('out/main.mjs')).toMatchObject(PRINTED);
  });

  test('from the cache of another build', async () => {
    const project = createProject(MODULES, []);
    const { cache } = await build(project);
    await build(project, { cache: structuredClone(cache) });
    expect(project.node('out/main.mjs')).toMatchObject(PRINTED);
  });
});

test.each([{ bundle: false }, { bundle: true, packages: 'external' }])('esbuild with %j', async (options) => {
  const project = createProject(MODULES, []);
  await esbuild.build({
    entryPoints: ENTRIES.map(project.path),
    outdir: project.path('out'),
    outExtension: { '.js': '.mjs' },
    format: 'esm',
    plugins: [plugin.esbuild(DERIVE)],
    ...options,
  });
  expect(project.node('out/main.mjs')).toMatchObject(PRINTED);
});

test("Vite's server", async () => {
  const project = createProject(MODULES, []);
  const server = await vite.createServer({
    root: project.folder,
    configFile: false,
    logLevel: 'silent',
    server: { middlewareMode: true, ws: false, watch: null },
    plugins: [plugin.vite(DERIVE)],
  });
  onTestFinished(() => server.close());
  const { a } = await server.ssrLoadModule('/a.mjs');
  expect(() => a({})).toThrow('"value.login" must be string.');
});

test('the 250 files of RxJS share one reporter, and one check of a scheduler', async () => {
  const main = `import * as rx from './src/index.ts';
rx.of(1, 2).pipe(rx.map((n) => n * 2), rx.toArray()).subscribe(console.log);
rx.observeOn({});
export { rx };`;
  const project = createProject({ 'main.mjs': main }, []);
  const leaveOutConfigs = (path) => !path.endsWith('.json');
  cpSync(join(ROOT, 'node_modules/rxjs/src'), project.path('src'), {
    recursive: true,
    filter: leaveOutConfigs,
  });
  expect(readdirSync(project.path('src'), { recursive: true }).length).toBeGreaterThan(250);
  await BUNDLERS.esbuild(project, DERIVE, { platform: 'node' });
  expect(project.node('out/main.cjs')).toMatchObject({
    stdout: '[ 2, 4 ]\n',
    stderr: expect.stringContaining('in observeOn(): "scheduler.now" must be'),
  });
  const code = project.read('out/main.cjs');
  expect(countOf('assertArgument\\(checkSchedulerLike,', code)).toBeGreaterThan(10);
  expect(
    ['refuse', 'typeName', 'checkSchedulerLike'].map((name) => countOf(`function ${name}\\d*\\(`, code)),
  ).toEqual([1, 1, 1]);
});
