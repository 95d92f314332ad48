// A plugin emits the support code, and the check of each named type, once for a build.
import { cpSync, readdirSync, writeFileSync } from 'node:fs';
import commonjs from '@rollup/plugin-commonjs';
import * as esbuild from 'esbuild';
import { rollup } from 'rollup';
import * as vite from 'vite';
import { describe, expect, onTestFinished, test } from 'vitest';
import plugin from '../../../dist/plugin.mjs';
import { BUNDLERS } from './bundlers.js';
import { createProject, installed } from '../../support/project.js';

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
globalThis.checked = { a, b, c };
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

/**
 * Source for a program that notes which places in a bundle do each job of a check. `trace` prints how many calls
 * were refused, and for each job, how many copies of its code they went through.
 */
const TRACING = `let places;
  const callerInBundle = () => new Error().stack.split('\\n').find((frame) => frame.includes('main.cjs'));
  const note = (job) => places?.[job].add(callerInBundle());
  // A minifier may drop the \`new\`.
  const construct = (Class, args) => (note('makesError'), new Class(...args));
  globalThis.TypeError = new Proxy(TypeError, { construct, apply: (Class, _, args) => construct(Class, args) });
  const wrongValue = new Proxy({}, { getPrototypeOf: () => (note('namesClass'), Object.prototype) });
  const withWrong = (key) => ({ get [key]() { return note('readsKey'), wrongValue; } });
  function trace(calls) {
    const traces = calls.flatMap((call) => {
      places = { readsKey: new Set(), namesClass: new Set(), makesError: new Set() };
      try { call(); } catch ({ code }) { if (code === 'ERR_INVALID_ARG_TYPE') return places; }
      return [];
    });
    const copiesOf = (job) => new Set(traces.map((each) => [...each[job]].join()).filter(Boolean)).size;
    const copies = Object.fromEntries(Object.keys(places).map((job) => [job, copiesOf(job)]));
    console.log(JSON.stringify({ refused: traces.length, ...copies }));
  }`;
const ONE_COPY_EACH = { readsKey: 1, namesClass: 1, makesError: 1 };

describe.each(Object.entries(BUNDLERS))('%s', (name, bundle) => {
  const config = () => {
    if (name === 'rollup') return { plugins: [commonjs()] };
    return name.endsWith('pack') ? { mode: 'production', target: 'node' } : undefined;
  };

  test('holds each check once, and none for a function that it drops', async () => {
    const project = createProject(FILES, []);
    expect(await bundle(project, DERIVE, config())).toEqual([]);
    expect(project.node('out/main.cjs')).toMatchObject(PRINTED);
    expect(project.read('out/main.cjs')).not.toContain('neverUsed');

    const program = `${TRACING}
      require('./out/main.cjs');
      const { a, b, c } = globalThis.checked, user = withWrong('login');
      trace([() => a(user), () => b({ members: [user] }), () => c(user)]);`;
    const traced = project.node('-e', program).stdout.replace(PRINTED.stdout, '');
    expect(JSON.parse(traced)).toEqual({ refused: 3, ...ONE_COPY_EACH });
  });
});

describe.each([
  ['webpack', 'webpack', 'filesystem'],
  ['rspack', '@rspack/core', 'persistent'],
])('%s, with its cache on disk,', (name, from, cacheType) => {
  const build = `const bundler = require('${from}');
const compiler = bundler({ mode: 'none', entry: './main.mjs', output: { path: __dirname + '/out', filename: 'main.cjs' },
  cache: { type: '${cacheType}' },
  plugins: [require('typeof-args/plugin').${name}({ mode: 'derive' })] });
compiler.run((error, stats) => compiler.close(() => console.log(error ?? stats.toString('errors-only'))));`;

  function buildAndRun(project) {
    expect(project.node('build.cjs')).toMatchObject({ stdout: '\n', stderr: '' });
    return project.node('out/main.cjs');
  }

  test('finds the checks of a file that comes from there', () => {
    const project = createProject({ ...FILES, 'build.cjs': build }, ['typeof-args', from]);
    for (const addition of ['', '', '\n// A change.']) {
      if (addition) writeFileSync(project.path('b.mjs'), FILES['b.mjs'] + addition);
      expect(buildAndRun(project)).toMatchObject(PRINTED);
    }
  });

  test('builds after an upgrade of this package', () => {
    const project = createProject({ ...FILES, 'build.cjs': build }, ['oxc-parser', 'oxc-resolver', from]);
    project.install();
    const manifest = 'node_modules/typeof-args/package.json';
    for (const version of ['9.0.0', '9.0.1']) {
      writeFileSync(
        project.path(manifest),
        JSON.stringify({ ...JSON.parse(project.read(manifest)), version }),
      );
      expect(buildAndRun(project)).toMatchObject(PRINTED);
    }
  });

  test('takes up a new file of global types', () => {
    const files = {
      'package.json': '{}',
      'main.mjs': `/** @param {Size} size */ export function pick(size) {}
        try { pick('huge'); } catch { console.log('refused'); }`,
    };
    const project = createProject({ ...files, 'build.cjs': build }, ['typeof-args', from]);
    expect(buildAndRun(project)).toMatchObject({ stdout: '', stderr: '' });
    writeFileSync(project.path('size.d.ts'), "type Size = 'small' | 'large';");
    expect(buildAndRun(project)).toMatchObject({ stdout: 'refused\n', stderr: '' });
    expect(buildAndRun(project)).toMatchObject({ stdout: 'refused\n', stderr: '' });
  });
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
globalThis.rx = rx;
rx.observeOn({});`;
  const project = createProject({ 'main.mjs': main }, []);
  const leaveOutConfigs = (path) => !path.endsWith('.json');
  cpSync(installed('rxjs/src'), project.path('src'), {
    recursive: true,
    filter: leaveOutConfigs,
  });
  expect(readdirSync(project.path('src'), { recursive: true }).length).toBeGreaterThan(250);
  await BUNDLERS.esbuild(project, DERIVE, { platform: 'node' });
  expect(project.node('out/main.cjs')).toMatchObject({
    stdout: '[ 2, 4 ]\n',
    stderr: expect.stringContaining('in observeOn(): "scheduler.now" must be'),
  });

  // Each of these functions is in its own source file.
  const takeScheduler =
    `auditTime(1, s), debounceTime(1, s), delay(1, s), interval(1, s), observeOn(s), empty(s),
    sampleTime(1, s), scheduled([], s), subscribeOn(s), throttleTime(1, s), timeInterval(s)`.match(
      /\w+\(.*?\)/g,
    );
  const program = `${TRACING}
    try { require('./out/main.cjs'); } catch {}
    const s = withWrong('now');
    trace([${takeScheduler.map((call) => `() => rx.${call}`)}]);`;
  const traced = project.node('-e', program).stdout.replace('[ 2, 4 ]', '');
  expect(JSON.parse(traced)).toEqual({ refused: 11, ...ONE_COPY_EACH });
});
