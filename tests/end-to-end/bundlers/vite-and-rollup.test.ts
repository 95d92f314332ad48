// `strip` in Vite's workers, and beside Rollup's CommonJS plugin.
import { readdirSync } from 'node:fs';
import commonjs from '@rollup/plugin-commonjs';
import { rollup } from 'rollup';
import { expect, test } from 'vitest';
import plugin from '../../../dist/plugin.mjs';
import { createProject } from '../../support/project.js';
import { BUNDLERS } from './bundlers.js';

const STRIP = { mode: 'strip' };
const LIBRARY_TRACE = /Invalid argument|Invalid value|typeof-args/;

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
