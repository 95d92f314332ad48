// `strip` and `inline` in the components of Vue and Svelte.
import { svelte } from '@sveltejs/vite-plugin-svelte';
import vue from '@vitejs/plugin-vue';
import { compile as compileSvelte } from 'svelte/compiler';
import { createServer } from 'vite';
import { beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import plugin from '../../../dist/plugin.mjs';
import { createProject } from '../../support/project.js';
import { BUNDLERS } from './bundlers.js';
import { SPIED_LIBRARY } from './spied-library.js';

const STRIP = { mode: 'strip' };
const LIBRARY_TRACE = /Invalid argument|Invalid value|typeof-args/;

const SCRIPT =
  "import { assertType } from 'typeof-args';\nconst title = String('shown');\nassertType(title, 'number');";
beforeEach(() => {
  // `vite build` sets this too, unless NODE_ENV is already set.
  vi.stubEnv('NODE_ENV', 'production');
  return () => vi.unstubAllEnvs();
});
const COMPONENTS = {
  'Vue, with setup': [
    'App.vue',
    `<script setup>\n${SCRIPT}\n</script>\n<template>{{ title }}</template>`,
    vue,
  ],
  'Vue, with options': [
    'App.vue',
    `<script>\n${SCRIPT}\nexport default { name: title };\n</script>\n<style>a { top: 0 }</style>`,
    vue,
  ],
  'Vue, in TypeScript': [
    'App.vue',
    `<script setup lang="ts">\n${SCRIPT}\n</script>\n<template>{{ title }}</template>`,
    vue,
  ],
  Svelte: [
    'App.svelte',
    `<script>\n${SCRIPT}\n</script>\n<p>{title}</p>`,
    () => svelte({ configFile: false }),
  ],
};
const projectOf = (name, text, libraryFiles) =>
  createProject(
    {
      'main.mjs': `export { default } from './${name}';`,
      [name]: text,
      'package.json': '{ "name": "app" }',
      ...libraryFiles,
    },
    ['vue', 'svelte', 'typescript', ...(libraryFiles ? [] : ['typeof-args'])],
  );
const build = { rolldownOptions: { external: [/^(vue|svelte)\b/] } };

test.each(Object.entries(COMPONENTS))('vite build: %s', async (_, [name, text, compiler]) => {
  const project = projectOf(name, text);
  expect(await BUNDLERS.vite(project, STRIP, { plugins: [compiler()], build })).toEqual([]);
  expect(project.read('out/main.cjs')).toContain('shown');
  expect(project.read('out/main.cjs')).not.toMatch(LIBRARY_TRACE);

  // Of a check that passes and one that fails, only the second reaches the library.
  const inlined = projectOf(
    name,
    text.replace('assertType(title', "assertType(title, 'string'); $&"),
    SPIED_LIBRARY,
  );
  await BUNDLERS.vite(inlined, { mode: 'inline' }, { plugins: [compiler()], build });
  const runScript = "const App = require('./out/main.cjs'); (App.setup ?? App)({}, {});";
  expect(inlined.node('-e', runScript)).toMatchObject({
    stdout: 'assertType\n',
    stderr: expect.stringContaining('TypeError: Invalid value.'),
  });
});

test.each(['Vue, with setup', 'Svelte'])('a warning names the line in the component: %s', async (label) => {
  const [name, text, compiler] = COMPONENTS[label];
  const project = projectOf(name, text.replace("assertType(title, 'number')", 'console.log($&)'));
  expect(await BUNDLERS.vite(project, STRIP, { plugins: [compiler()], build })).toEqual([
    expect.stringContaining(`${name}:4:13: This call of assertType is kept.`),
  ]);
});

test("Vite's development server", async () => {
  const [name, text] = COMPONENTS['Vue, with options'];
  const { folder } = projectOf(name, text);
  const server = await createServer({
    root: folder,
    configFile: false,
    logLevel: 'silent',
    server: { middlewareMode: true, ws: false, watch: null, preTransformRequests: false },
    optimizeDeps: { noDiscovery: true },
    plugins: [{ ...plugin.vite(STRIP), apply: 'serve' }, vue()],
  });
  onTestFinished(() => server.close());
  const { code } = await server.transformRequest('/App.vue');
  expect([code.includes('shown'), code.includes('assertType')]).toEqual([true, false]);
});

test.each(['rollup', 'rolldown'])('%s, with the compiler listed after the plugin', async (bundler) => {
  const [name, text] = COMPONENTS.Svelte;
  const project = projectOf(name, text);
  const compiler = {
    name: 'svelte',
    transform: (code, id) => (id.endsWith('.svelte') ? compileSvelte(code, {}).js : null),
  };
  expect(await BUNDLERS[bundler](project, STRIP, { plugins: [compiler], external: [/^svelte/] })).toEqual([]);
  expect(project.read('out/main.cjs')).not.toMatch(LIBRARY_TRACE);
});

test('the command names one that has checks, and fails', () => {
  const project = createProject({
    'src/A.vue': COMPONENTS['Vue, with setup'][1],
    'src/B.svelte': '<p>none</p>',
  });
  expect(project.cli('strip', '--check', 'src')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^src.A\.vue: Its checks are not handled.*\n[^\n]*1 failed\.\n$/),
  });
});
