// A bundler that caches a module must derive its checks again when a type that they use has changed.
import { spawn } from 'node:child_process';
import { utimesSync, writeFileSync } from 'node:fs';
import { rspack } from '@rspack/core';
import * as esbuild from 'esbuild';
import { rollup, watch } from 'rollup';
import { createServer } from 'vite';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import webpack from 'webpack';
import plugin from '../../../dist/plugin.mjs';
import { outcomeOf } from '../../support/calls.js';
import { binOf, createProject } from '../../support/project.js';
import { bundleServed, runBundle } from './run-output.js';

const OPTIONS = { mode: 'derive' };
const POLLING = { timeout: 30_000, interval: 100 };

const amountOf = (type) => `/** @typedef {${type}} Amount */\nexport const ONE = 1;`;
const half = (imports) =>
  `${imports}\n/** @param {import('./amount.js').Amount} value */\nexport const half = (value) => value / 2;`;

const callHalf = (code) => outcomeOf(() => runBundle(code).module.exports.half(4));
const REFUSED = { threw: expect.stringContaining('"value" must be bigint.') };

describe.each([
  [
    'a type changes in a file that is imported for a value too',
    { 'half.js': half("export { ONE } from './amount.js';"), 'amount.js': amountOf('number') },
  ],
  ['a missing file of types is created', { 'half.js': half('') }],
])('when %s', (_, files) => {
  function create(more = {}, packages = []) {
    const project = createProject({ 'package.json': '{ "type": "module" }', ...files, ...more }, packages);
    return { ...project, change: () => writeFileSync(project.path('amount.js'), amountOf('bigint')) };
  }

  /** Changes the type, and waits for the new check. The change is repeated, since a watcher may miss the first one. */
  async function expectNewCheck(project, read) {
    await vi.waitFor(async () => expect(callHalf(await read())).toEqual({ returned: 2 }), POLLING);
    await vi.waitFor(
      async () => {
        const outcome = callHalf(await read());
        if (!outcome.threw) project.change();
        expect(outcome).toEqual(REFUSED);
      },
      { ...POLLING, interval: 1000 },
    );
  }

  test("Rollup's cache is not used", async () => {
    const project = create();
    const build = (cache) =>
      rollup({ input: project.path('half.js'), cache, plugins: [plugin.rollup(OPTIONS)], onwarn() {} });
    const { cache } = await build();
    project.change();
    const { output } = await (await build(cache)).generate({});
    expect(callHalf(output[0].code)).toEqual(REFUSED);
  });

  test("Rollup's watch builds again", async () => {
    const project = create();
    const output = { file: project.path('out/half.js') };
    const watcher = watch({
      input: project.path('half.js'),
      output,
      plugins: [plugin.rollup(OPTIONS)],
      onwarn() {},
    });
    onTestFinished(() => watcher.close());
    await expectNewCheck(project, () => project.read('out/half.js'));
  });

  test("esbuild's watch builds again", async () => {
    const project = create();
    const context = await esbuild.context({
      ...{
        entryPoints: [project.path('half.js')],
        outfile: project.path('out/half.js'),
        bundle: true,
        format: 'esm',
      },
      ...{ plugins: [plugin.esbuild(OPTIONS)], logLevel: 'silent' },
    });
    onTestFinished(() => context.dispose());
    await context.watch();
    await expectNewCheck(project, () => project.read('out/half.js'));
  });

  test("webpack's watch builds again", async () => {
    const project = create();
    const config = { mode: 'development', devtool: false, context: project.folder, entry: './half.js' };
    const watching = webpack({
      ...config,
      output: { path: project.path('out'), library: { type: 'commonjs2' } },
      plugins: [plugin.webpack(OPTIONS)],
    }).watch({}, () => {});
    onTestFinished(() => new Promise((resolve) => watching.close(resolve)));
    await expectNewCheck(project, () => project.read('out/main.js'));
  });

  test("Vite's server transforms again", async () => {
    const project = create();
    const server = await createServer({
      ...{ root: project.folder, configFile: false, logLevel: 'silent' },
      server: { middlewareMode: true, ws: false },
      plugins: [plugin.vite(OPTIONS)],
    });
    onTestFinished(() => server.close());
    await expectNewCheck(project, () => bundleServed(server, '/half.js'));
  });

  test("Vitest's watch runs the tests again", async () => {
    const project = create(
      {
        'vitest.config.js':
          "import plugin from 'typeof-args/plugin';\nexport default { plugins: [plugin.vite({ mode: 'derive' })] };",
        'half.test.js':
          "import { test } from 'vitest';\nimport { half } from './half.js';\ntest('half', () => void half(4));",
      },
      ['typeof-args', 'vitest'],
    );
    const child = spawn(binOf('vitest'), ['--watch'], {
      cwd: project.folder,
      env: { ...process.env, NO_COLOR: '1' },
    });
    onTestFinished(() => void child.kill());
    let output = '';
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => (output += data));
    await vi.waitFor(() => expect(output).toMatch(/PASS +Waiting/), POLLING);
    project.change();
    await vi.waitFor(() => expect(output).toContain('"value" must be bigint'), POLLING);
  });
});

test.each([
  ['webpack', webpack],
  ['rspack', rspack],
])("%s's watch takes up a new file of global types in its next build", async (name, bundler) => {
  const source = '/** @param {Amount} value */ export const half = (value) => value / 2;';
  const project = createProject({ 'package.json': '{ "type": "module" }', 'half.js': source }, []);
  // Backdates the file, since a watcher may rebuild a file only because it was just written.
  utimesSync(project.path('half.js'), 1, 1);
  let endBuild;
  const nextBuild = () => new Promise((resolve) => (endBuild = resolve));
  const watching = bundler({
    ...{ mode: 'development', devtool: false, context: project.folder, entry: './half.js' },
    output: { path: project.path('out'), library: { type: 'commonjs2' } },
    plugins: [plugin[name](OPTIONS)],
  }).watch({}, () => endBuild());
  onTestFinished(() => new Promise((resolve) => watching.close(resolve)));
  await nextBuild();
  expect(callHalf(project.read('out/main.js'))).toEqual({ returned: 2 });

  writeFileSync(project.path('amount.d.ts'), 'type Amount = bigint;');
  watching.invalidate();
  await nextBuild();
  expect(callHalf(project.read('out/main.js'))).toEqual(REFUSED);
});
