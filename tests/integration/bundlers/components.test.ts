// The build step beside the compilers and plugins that real projects have.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as babel from '@babel/core';
import commonjs from '@rollup/plugin-commonjs';
import { svelte } from '@sveltejs/vite-plugin-svelte';
import * as swc from '@swc/core';
import vue from '@vitejs/plugin-vue';
import * as esbuild from 'esbuild';
import { rollup } from 'rollup';
import { compile as compileSvelte } from 'svelte/compiler';
import ts from 'typescript';
import { createServer } from 'vite';
import { beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import plugin from '../../../dist/plugin.mjs';
import { BUNDLERS, pathOf } from './bundlers.js';
import { createProject, ROOT } from '../../support/project.js';

const STRIP = { mode: 'strip' };
const LIBRARY_TRACE = /Invalid argument|Invalid value|typeof-args/;

const TO_COMMONJS = {
  tsc: (source) =>
    ts.transpileModule(source, { compilerOptions: { module: 'commonjs', target: 'es2022' } }).outputText,
  Babel: (source) =>
    babel.transformSync(source, { plugins: [pathOf('@babel/plugin-transform-modules-commonjs')] }).code,
  esbuild: (source) => esbuild.transformSync(source, { format: 'cjs', platform: 'node' }).code,
  swc: (source) =>
    swc.transformSync(source, { module: { type: 'commonjs' }, jsc: { target: 'es2022' } }).code,
  async Rollup(source) {
    const memory = { name: 'memory', resolveId: (id) => id === 'entry' && id, load: () => source };
    const bundle = await rollup({
      input: 'entry',
      plugins: [memory],
      treeshake: false,
      makeAbsoluteExternalsRelative: false,
    });
    return (await bundle.generate({ format: 'cjs', interop: 'auto', exports: 'named' })).output[0].code;
  },
};

describe.each(Object.entries(TO_COMMONJS))('CommonJS from %s', (_, compile) => {
  const HALF = "function half(number) { check(arguments, ['number']); return number / 2; }";
  const USE = "console.log(half(4)); console.log(half('4'));";
  const projectOf = async (files) =>
    createProject(
      Object.fromEntries(
        await Promise.all(Object.entries(files).map(async ([name, source]) => [name, await compile(source)])),
      ),
    );

  test.each([
    "import check from 'typeof-args';",
    "import { typeofArguments as check } from 'typeof-args';",
    "import * as all from 'typeof-args'; const check = all.typeofArguments;",
    "import check, { ofType } from 'typeof-args'; if (ofType(1, 'string')) process.exit(1);",
  ])('%s', async (imports) => {
    const project = await projectOf({ 'a.js': `${imports} ${HALF} ${USE}` });
    writeFileSync(project.path('b.js'), project.read('a.js'));
    expect(project.cli('strip', '--write', 'a.js').stderr).toContain('1 call changed, 0 kept.\n');
    expect(project.node('a.js').stdout).toBe('2\n2\n');
    expect(project.cli('inline', '--write', 'b.js').stderr).toMatch(/changed, 0 kept.\n/);
    expect(project.node('b.js')).toMatchObject({
      stdout: '2\n',
      stderr: expect.stringContaining('Invalid argument'),
    });
  });

  test('re-exports are followed', async () => {
    const project = await projectOf({
      'a.js': `import save, { check, assertType } from './util.js'; ${HALF} ${USE} assertType(1, 'string'); save([1]);`,
      'util.js': `export { default as check } from 'typeof-args'; export * from './all.js';
        export default function save(list) { console.log(list); }`,
      'all.js': "export * from 'typeof-args'; console.log('loaded');",
    });
    expect(project.cli('strip', '--write', '.').stderr).toBe(
      '1 of 3 files changed: 2 calls changed, 0 kept.\n',
    );
    expect(project.node('a.js').stdout).toBe('loaded\n2\n2\n[ 1 ]\n');
  });
});

describe('components', () => {
  const SCRIPT =
    "import { assertType } from 'typeof-args';\nconst title = String('shown');\nassertType(title, 'number');";
  beforeEach(() => {
    // As `vite build` does when nothing has set it.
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
  const projectOf = (name, text) =>
    createProject(
      {
        'main.mjs': `export { default } from './${name}';`,
        [name]: text,
        'package.json': '{ "name": "app" }',
      },
      ['typeof-args', 'vue', 'svelte', 'typescript'],
    );
  const build = { rolldownOptions: { external: [/^(vue|svelte)\b/] } };

  test.each(Object.entries(COMPONENTS))('vite build: %s', async (_, [name, text, compiler]) => {
    const project = projectOf(name, text);
    expect(await BUNDLERS.vite(project, STRIP, { plugins: [compiler()], build })).toEqual([]);
    expect(project.read('out/main.cjs')).toContain('shown');
    expect(project.read('out/main.cjs')).not.toMatch(LIBRARY_TRACE);
    await BUNDLERS.vite(project, { mode: 'inline' }, { plugins: [compiler()], build });
    expect(project.read('out/main.cjs')).toMatch(/typeof title === .number. \|\|/);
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
    expect(await BUNDLERS[bundler](project, STRIP, { plugins: [compiler], external: [/^svelte/] })).toEqual(
      [],
    );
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
});

test.each([false, true])("Vite's workers, with the plugin listed for them too: %s", async (isListed) => {
  const project = createProject({
    'index.html': '<script type="module" src="./main.mjs"></script>',
    'main.mjs': "new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });",
    'worker.js':
      "import { assertType } from 'typeof-args';\nassertType(self.name, 'string');\npostMessage('from the worker');",
  });
  const listing = { name: 'listing', config: () => ({ worker: { plugins: () => [plugin.vite(STRIP)] } }) };
  await BUNDLERS.vite(project, STRIP, {
    plugins: isListed ? [listing] : [],
    build: { lib: false, sourcemap: false },
  });
  const bundled = readdirSync(project.path('out/assets'))
    .map((name) => project.read(`out/assets/${name}`))
    .join();
  expect(bundled).toContain('from the worker');
  expect(bundled).not.toMatch(LIBRARY_TRACE);
});

const CHECKED = "import { assertType } from 'typeof-args';\nassertType(1, 'string');\n";

test.each([
  ['before', (ours) => [ours, commonjs()], []],
  [
    'after',
    (ours) => [commonjs(), ours],
    [expect.stringContaining('List this plugin before the CommonJS plugin.')],
  ],
])("%s Rollup's CommonJS plugin", async (_, order, expected) => {
  const project = createProject({ 'a.js': "require('typeof-args').assertType(1, 'string'); exports.a = 1;" });
  const warnings = [];
  const input = {
    input: project.path('a.js'),
    external: ['typeof-args'],
    onwarn: ({ message }) => warnings.push(message),
  };
  const { output } = await (await rollup({ ...input, plugins: order(plugin.rollup(STRIP)) })).generate({});
  expect([warnings, output[0].code.includes('assertType')]).toEqual([expected, expected.length > 0]);
});

describe('esbuild', () => {
  test('JSX in a .js file', async () => {
    const project = createProject({
      'main.mjs': "import './a.js';",
      'a.js': `${CHECKED}const h = (tag) => tag;\nconsole.log(<b />);`,
    });
    await BUNDLERS.esbuild(project, STRIP, { loader: { '.js': 'jsx' }, jsxFactory: 'h' });
    expect(project.node('out/main.cjs').stdout).toBe('b\n');
  });

  test('a script that is imported as text stays as it is', async () => {
    const project = createProject({
      'main.mjs':
        "import a from './a.js' with { type: 'text' }; import b from './b.raw.js'; process.stdout.write(a + b);",
      'a.js': CHECKED,
      'b.raw.js': `${CHECKED}not ( JavaScript`,
    });
    expect(await BUNDLERS.esbuild(project, STRIP, { loader: { '.raw.js': 'text' } })).toEqual([]);
    expect(project.node('out/main.cjs').stdout).toBe(`${CHECKED}${CHECKED}not ( JavaScript`);
  });

  test('standard input', async () => {
    const project = createProject();
    const stdin = { contents: `${CHECKED}console.log(1);`, resolveDir: project.folder };
    await BUNDLERS.esbuild(project, STRIP, { entryPoints: [], stdin });
    expect(project.node('out/main.cjs').stdout).toBe('1\n');
  });

  test('a plain build() prints that a file was passed over', async () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    onTestFinished(() => warn.mockRestore());
    const plugins = [loading(/main/), plugin.esbuild(STRIP)];
    await BUNDLERS.esbuild(createProject({ 'main.mjs': CHECKED }), STRIP, { plugins, logLevel: undefined });
    expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining('Another plugin loaded main.mjs'));
  });

  const loading = (filter) => ({
    name: 'other',
    setup: (build) => build.onLoad({ filter }, ({ path }) => ({ contents: readFileSync(path, 'utf8') })),
  });

  test.each([
    ['before ours', (ours) => [loading(/main/), ours], ['Another plugin loaded main.mjs, so its checks']],
    ['after ours', (ours) => [ours, loading(/main/)], ['were not offered to "other"']],
    ['for other files', (ours) => [loading(/plain/), ours], []],
  ])('a plugin that loads files, %s', async (_, order, expected) => {
    const project = createProject({
      'main.mjs': `${CHECKED}import './plain.js';`,
      'plain.js': 'console.log(1);',
    });
    expect(await BUNDLERS.esbuild(project, STRIP, { plugins: order(plugin.esbuild(STRIP)) })).toEqual(
      expected.map((text) => expect.stringContaining(text)),
    );
  });

  test.each([
    [false, /^(?![^]*Another plugin)/, '1\n'],
    [true, /Another plugin loaded main\.ts, so its checks were left/, ''],
  ])('tsup, with swc for decorators: %s', (emitDecoratorMetadata, output, printed) => {
    const files = {
      'main.ts': `${CHECKED}console.log(1);`,
      'tsconfig.json': JSON.stringify({
        compilerOptions: { experimentalDecorators: true, emitDecoratorMetadata },
      }),
      'tsup.config.mjs': `import plugin from 'typeof-args/plugin';
        export default { entry: ['main.ts'], esbuildPlugins: [plugin.esbuild({ mode: 'strip' })] };`,
      'package.json': '{ "dependencies": { "typeof-args": "*" } }',
    };
    const project = createProject(files, ['typeof-args', '@swc/core', 'typescript']);
    const { status, stdout, stderr } = project.node(join(ROOT, 'node_modules/tsup/dist/cli-default.js'));
    expect([status, stdout + stderr]).toEqual([0, expect.stringMatching(output)]);
    expect(project.node('dist/main.js').stdout).toBe(printed);
  });
});

const TYPESCRIPT = `import { assertType, typed } from 'typeof-args';
interface Unused { only: 'for the compiler' }
const shout = typed(['string'], (text) => text.toUpperCase());
const value: unknown = 'a';
assertType(
  value,
  'string',
);
console.log(shout(value), [assertType(value, 'any')].length);
throw new Error('on line 10');
`;

describe.each(['webpack', 'rspack'])('%s', (bundler) => {
  test.each(['strip', 'inline'])("%s beside ts-loader's type check", async (mode) => {
    const compilerOptions = {
      strict: true,
      module: 'esnext',
      moduleResolution: 'bundler',
      target: 'es2022',
      sourceMap: true,
    };
    const project = createProject({
      'main.ts': TYPESCRIPT,
      'tsconfig.json': JSON.stringify({ compilerOptions }),
    });
    const warnings = await BUNDLERS[bundler](
      project,
      { mode },
      {
        entry: project.path('main.ts'),
        module: { rules: [{ test: /\.ts$/, loader: pathOf('ts-loader') }] },
      },
    );
    expect(warnings).toEqual(mode === 'strip' ? [expect.stringContaining('main.ts:9:28: This call')] : []);
    expect(project.read('out/main.cjs')).toMatch(
      mode === 'strip' ? /const shout = \(0, \(text\)/ : /takes: function/,
    );
    expect(project.node('--enable-source-maps', 'out/main.cjs')).toMatchObject({
      stdout: 'A 1\n',
      stderr: expect.stringContaining('main.ts:10:7'),
    });
  });

  test('a production build can require the library', async () => {
    const project = createProject({ 'main.cjs': "console.log(String(require('typeof-args').define('1')));" });
    await BUNDLERS[bundler](project, STRIP, {
      mode: 'production',
      entry: './main.cjs',
      optimization: { minimize: false },
    });
    expect(project.node('out/main.cjs').stdout).toBe('1\n');
  });

  test('a cache on the disk does not outlast a change of mode', () => {
    const [name, type] = bundler === 'webpack' ? ['webpack', 'filesystem'] : ['@rspack/core', 'persistent'];
    const build = `const plugins = [require('typeof-args/plugin').${bundler}({ mode: process.argv[2] })];
      const compiler = require('${name}')({ mode: 'none', entry: './main.mjs', cache: { type: '${type}' }, plugins });
      compiler.run(() => compiler.close(() => {}));`;
    const project = createProject({ 'main.mjs': CHECKED, 'build.cjs': build, 'package.json': '{}' }, [
      'typeof-args',
      name,
    ]);
    const statusAfter = (mode) => [
      project.node('build.cjs', mode).stderr,
      project.node('dist/main.js').status,
    ];
    expect(['strip', 'inline'].map(statusAfter)).toEqual([
      ['', 0],
      ['', 1],
    ]);
  });

  test('a script that is an asset stays as it is', async () => {
    const project = createProject({
      'main.mjs': "import a from './a.js'; process.stdout.write(a);",
      'a.js': CHECKED,
    });
    await BUNDLERS[bundler](project, STRIP, {
      module: { rules: [{ test: /a\.js$/, type: 'asset/source' }] },
    });
    expect(project.node('out/main.cjs').stdout).toBe(CHECKED);
  });
});

describe("tsc's output keeps a true source map", () => {
  function compiled(...flags) {
    const project = createProject({ 'src/main.ts': TYPESCRIPT });
    expect(project.tsc('src/main.ts', '--outDir', 'lib', '--skipLibCheck', ...flags).stdout).toBe('');
    return project;
  }

  function expectTrueMap(project, path) {
    expect(project.read(path).match(/sourceMappingURL/g)).toHaveLength(1);
    expect(project.read(path).trimEnd()).toMatch(/\n\/\/# sourceMappingURL=\S+$/);
    expect(project.node('--enable-source-maps', path).stderr).toContain(
      `${project.path('src/main.ts')}:10:7`,
    );
  }

  test.each([
    ['--sourceMap', 'strip --write'],
    ['--sourceMap', 'inline --write --source-map'],
    ['--inlineSourceMap', 'strip --write'],
  ])('%s, then %s', (flag, words) => {
    const project = compiled(flag);
    expect(project.cli(...words.split(' '), 'lib').status).toBe(0);
    expectTrueMap(project, 'lib/main.js');
    expect(readdirSync(project.path('lib'))).toEqual(
      flag === '--sourceMap' ? ['main.js', 'main.js.map'] : ['main.js'],
    );
  });

  test('in another folder, on standard output, and through esbuild', async () => {
    const project = compiled('--sourceMap');
    project.cli('strip', 'lib', '--out-dir', 'far/away');
    expectTrueMap(project, 'far/away/main.js');
    writeFileSync(project.path('lib/printed.js'), project.cli('strip', 'lib/main.js').stdout);
    expectTrueMap(project, 'lib/printed.js');
    await BUNDLERS.esbuild(project, STRIP, { entryPoints: ['lib/main.js'] });
    expectTrueMap(project, 'out/main.cjs');
  });
});
