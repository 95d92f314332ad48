import { cpSync } from 'node:fs';
import { join } from 'node:path';
import * as esbuild from 'esbuild';
import { rollup } from 'rollup';
import * as vite from 'vite';
import { describe, expect, test } from 'vitest';
import webpack from 'webpack';
import plugin from '../../dist/plugin.mjs';
import { createProject, ROOT } from '../support/project.js';

const FILES = {
  'main.mjs': "import { half } from './half.mjs';\nconsole.log(half(4));\nconsole.log(half('4'));\n",
  'half.mjs': `import check, { shape, typed } from 'typeof-args';
export function half(number) {
  check(arguments, ['number']);
  return typed([shape({ number: 'any' })], (box) => box.number / 2)({ number });
}
`,
};

const resolveLibrary = {
  name: 'resolve',
  resolveId: (id) => (id === 'typeof-args' ? join(ROOT, 'dist/index.mjs') : null),
};

/** Each bundles main.mjs and the library into out/main.cjs. */
const BUNDLERS = {
  async rollup({ path }, options) {
    const bundle = await rollup({
      input: path('main.mjs'),
      plugins: [resolveLibrary, plugin.rollup(options)],
    });
    await bundle.write({ file: path('out/main.cjs'), format: 'cjs' });
  },
  vite: ({ folder }, options) =>
    vite.build({
      root: folder,
      configFile: false,
      logLevel: 'silent',
      plugins: [plugin.vite(options)],
      build: {
        outDir: 'out',
        minify: false,
        lib: { entry: 'main.mjs', formats: ['cjs'], fileName: () => 'main.cjs' },
      },
    }),
  esbuild: ({ path }, options) =>
    esbuild.build({
      entryPoints: [path('main.mjs')],
      outfile: path('out/main.cjs'),
      bundle: true,
      logLevel: 'silent',
      plugins: [plugin.esbuild(options)],
    }),
  webpack: ({ path }, options) =>
    new Promise((resolve, reject) => {
      const output = { path: path('out'), filename: 'main.cjs' };
      webpack(
        { mode: 'none', entry: path('main.mjs'), output, plugins: [plugin.webpack(options)] },
        (error, stats) =>
          error || stats.hasErrors() ? reject(error ?? new Error(stats.toString())) : resolve(),
      );
    }),
};

describe.each(Object.entries(BUNDLERS))('%s', (_, bundle) => {
  test('strip leaves none of the library', async () => {
    const project = createProject(FILES);
    await bundle(project, { mode: 'strip' });
    expect(project.node('out/main.cjs').stdout).toBe('2\n2\n');
    expect(project.read('out/main.cjs')).not.toMatch(/typeof-arg|Invalid|WeakMap/);
  });

  test('inline keeps the checks', async () => {
    const project = createProject(FILES);
    await bundle(project, { mode: 'inline' });
    expect(project.read('out/main.cjs')).toMatch(/typeof number === .number. \|\|/);
    expect(project.node('out/main.cjs')).toMatchObject({
      stdout: '2\n',
      stderr: expect.stringContaining('Invalid argument [0].'),
    });
  });

  test('a syntax error fails the build', async () => {
    const project = createProject({ 'main.mjs': "import 'typeof-args';\nlet 1;" });
    await expect(bundle(project, { mode: 'strip' })).rejects.toThrow(/main\.mjs:2:/);
  });
});

test.each(['vite', 'esbuild'])('%s: TypeScript is changed before it is compiled', async (name) => {
  const project = createProject({
    'main.mjs': "import './typed.ts';",
    'typed.ts':
      "import { assertType } from 'typeof-args';\nconst a: unknown = 1;\nassertType(a, 'string');\nconsole.log(a as string);",
  });
  await BUNDLERS[name](project, { mode: 'strip' });
  expect(project.node('out/main.cjs').stdout).toBe('1\n');
});

test('excluded files keep their checks', async () => {
  const project = createProject(FILES);
  await BUNDLERS.esbuild(project, { mode: 'strip', exclude: /half/ });
  expect(project.node('out/main.cjs').stderr).toContain('Invalid argument [0].');
});

test('wrong options are refused at once', () => {
  expect(() => plugin.rollup()).toThrow('"mode"');
  expect(() => plugin.vite({ mode: 'strip', exclude: 'lib' })).toThrow('"exclude"');
});

test('the example project builds and runs', () => {
  const project = createProject();
  for (const name of ['src', 'rollup.config.mjs']) {
    cpSync(join(ROOT, 'examples/plugin', name), project.path(name), { recursive: true });
  }
  expect(project.node(join(ROOT, 'node_modules/rollup/dist/bin/rollup'), '--config').status).toBe(0);
  for (const mode of ['strip', 'inline']) expect(project.node(`dist/${mode}.mjs`).stdout).toBe('HAHAHA!\n');
  expect(project.read('dist/strip.mjs')).not.toContain('typeof-args');
});
