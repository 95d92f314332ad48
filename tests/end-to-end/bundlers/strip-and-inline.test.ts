import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import plugin from '../../../dist/plugin.mjs';
import { createProject, installed, ROOT } from '../../support/project.js';
import { BUNDLERS } from './bundlers.js';
import { SPIED_LIBRARY } from './spied-library.js';

const FILES = {
  'main.mjs': "import { half } from './half.mjs';\nconsole.log(half(4));\nconsole.log(half('4'));\n",
  'half.mjs': `import check, { shape, typed } from 'typeof-args';
export function half(number) {
  check(arguments, ['number']);
  return typed([shape({ number: 'any' })], (box) => box.number / 2)({ number });
}
`,
};

describe.each(Object.entries(BUNDLERS))('%s', (_, bundle) => {
  test('strip leaves none of the library', async () => {
    const project = createProject(FILES);
    expect(await bundle(project, { mode: 'strip' })).toEqual([]);
    expect(project.node('out/main.cjs').stdout).toBe('2\n2\n');
    expect(project.read('out/main.cjs')).not.toMatch(/typeof-arg|Invalid|WeakMap/);
  });

  test('after inline, only the wrong call reaches the library, and is refused', async () => {
    const project = createProject({ ...FILES, ...SPIED_LIBRARY }, []);
    await bundle(project, { mode: 'inline' });
    expect(project.node('out/main.cjs')).toMatchObject({
      stdout: 'typed, with a fast path\n2\ntypeofArguments\n',
      stderr: expect.stringContaining('Invalid argument [0].'),
    });
  });

  test("a project's own module passes the checks on, and keeps all else", async () => {
    const project = createProject({
      'main.mjs':
        "import save, { must } from './util.mjs';\nmust(1, 'string');\nsave([1]);\nimport './other.mjs';",
      'other.mjs': "import { must } from './loud.mjs';\nmust(1, 'string');",
      'util.mjs':
        "export { assertType as must } from 'typeof-args';\nexport default (list) => console.log(list);",
      'loud.mjs': "export { must } from './util.mjs';\nconsole.log('loaded');",
    });
    expect(await bundle(project, { mode: 'strip' })).toEqual([]);
    expect(project.node('out/main.cjs')).toMatchObject({ stdout: 'loaded\n[ 1 ]\n', stderr: '' });
  });

  test('aliases are followed as the bundler resolves them', async () => {
    const project = createProject({
      'main.mjs':
        "import { check, typed } from '#index';\nimport { must } from './near.mjs';\ncheck([1], ['string']);\nmust(1, String);\nconsole.log(typed([], 1));",
      'near.mjs': "export { assertType as must } from '#checks';",
      'index.mjs': "export { default as check } from '#checks';\nexport const typed = () => 'its own';",
      'checks.mjs': "export { default, assertType } from 'typeof-args';",
      'package.json': '{ "imports": { "#index": "./index.mjs", "#checks": "./checks.mjs" } }',
    });
    expect(await bundle(project, { mode: 'strip', names: ['#index'] })).toEqual([]);
    expect(project.node('out/main.cjs')).toMatchObject({ stdout: 'its own\n', stderr: '' });
  });

  test('strip warns of what stays, and inline does not', async () => {
    const project = createProject({
      'main.mjs': "import check from 'typeof-args';\n\n  check([1], globalThis.types ?? [], console.log);\n",
    });
    expect(await bundle(project, { mode: 'strip' })).toEqual([
      expect.stringContaining('main.mjs:3:3: This call of typeofArguments is kept. It has a callback.'),
    ]);
    expect(await bundle(project, { mode: 'inline' })).toEqual([]);
  });

  test('strip keeps a check whose error is caught, and warns', async () => {
    const project = createProject({
      'main.mjs':
        "import { assertType } from 'typeof-args';\ntry { assertType(5, 'string'); } catch { console.log(400); }",
    });
    expect(await bundle(project, { mode: 'strip' })).toEqual([
      expect.stringContaining('main.mjs:2:7: This call of assertType is kept. Its error may be caught'),
    ]);
    expect(project.node('out/main.cjs').stdout).toBe('400\n');
  });

  test.each(['strip', 'inline'])('after %s, a throw maps to its line', async (mode) => {
    const project = createProject({
      'main.mjs':
        "import { assertType } from 'typeof-args';\nassertType(\n  [Date.now()].at(0),\n  'number > 0',\n);\nthrow new Error();\n",
    });
    await bundle(project, { mode });
    expect(project.node('--enable-source-maps', 'out/main.cjs').stderr).toContain('main.mjs:6:7');
  });

  test('a syntax error fails the build', async () => {
    const project = createProject({ 'main.mjs': "import 'typeof-args';\nlet 1;" });
    await expect(bundle(project, { mode: 'strip' })).rejects.toThrow(/main\.mjs:2:/);
  });
});

test.each(['vite', 'esbuild', 'rolldown'])(
  '%s: TypeScript is changed before it is compiled',
  async (name) => {
    const project = createProject({
      'main.mjs': "import './typed.ts';",
      'typed.ts':
        "import { assertType } from 'typeof-args';\nconst a: unknown = 1;\nassertType(a, 'string');\nconsole.log(a as string);",
    });
    await BUNDLERS[name](project, { mode: 'strip' });
    expect(project.node('out/main.cjs').stdout).toBe('1\n');
  },
);

test('excluded files keep their checks', async () => {
  const project = createProject(FILES);
  await BUNDLERS.esbuild(project, { mode: 'strip', exclude: /half/ });
  expect(project.node('out/main.cjs').stderr).toContain('Invalid argument [0].');
});

test('wrong options are refused at once', () => {
  expect(() => plugin.rollup()).toThrow('"mode"');
  expect(() => plugin.vite({ mode: 'strip', exclude: 'lib' })).toThrow('"exclude"');
});

test("the plugins fit each bundler's own types", () => {
  const config = `import type { Plugin as Esbuild } from 'esbuild';
    import type { RspackOptions } from '@rspack/core';
    import type { Plugin as Rolldown } from 'rolldown';
    import type { Plugin as Rollup } from 'rollup';
    import type { Plugin as Vite } from 'vite';
    import type { Configuration } from 'webpack';
    import plugin from 'typeof-args/plugin';
    const options = { mode: 'strip' } as const;
    export const all: [Rollup, Rolldown, Vite, Esbuild, Configuration, RspackOptions] = [
      plugin.rollup(options),
      plugin.rolldown(options),
      { ...plugin.vite(options), apply: 'build' },
      plugin.esbuild(options),
      { plugins: [plugin.webpack(options)] },
      { plugins: [plugin.rspack(options)] },
    ];`;
  const packages = ['typeof-args', 'esbuild', '@rspack/core', 'rolldown', 'rollup', 'vite', 'webpack'];
  const project = createProject({ 'config.mts': config }, packages);
  expect(project.tsc('config.mts', '--noEmit', '--skipLibCheck').stdout).toBe('');
});

test('the example project builds and runs', () => {
  const project = createProject();
  for (const name of ['src', 'rollup.config.mjs']) {
    cpSync(join(ROOT, 'examples/plugin', name), project.path(name), { recursive: true });
  }
  expect(project.node(installed('rollup/dist/bin/rollup'), '--config').status).toBe(0);
  for (const mode of ['strip', 'inline']) expect(project.node(`dist/${mode}.mjs`).stdout).toBe('HAHAHA!\n');
  expect(project.read('dist/strip.mjs')).not.toContain('typeof-args');
});
