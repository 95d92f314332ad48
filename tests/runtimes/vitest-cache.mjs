// The Vite plugin under Vitest's `fsModuleCache`, which keeps each module on the disk from one run to the next.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { installWithPeers, verdictsOf } from './support.mjs';

const CACHE = 'module-cache';

/** The cache's settings, which are under `experimental` before Vitest 5. */
const cacheSettingsFor = (major) => {
  const settings = { fsModuleCache: true, fsModuleCachePath: CACHE };
  return major < 5 ? { experimental: settings } : settings;
};

/** A function that prints whether `half` takes a string. */
const probeIn = (place) => `() => {
  let verdict = 'passed';
  try { half('4'); } catch { verdict = 'refused'; }
  console.log('${place}:', verdict);
}`;

const FILES = {
  'amount.ts': 'export type Amount = number;',
  'must.ts': 'export const must = (value: unknown, type: unknown) => {};',
  'half.ts': `import type { Amount } from './amount.js';
    import { must } from './must.js';
    export function half(value: Amount) { must(value, 'number'); return Number(value) / 2; }`,
  'data.json': '{}',
  'setup.mjs': `import { half } from './half.js'; export default ${probeIn('setup')};`,
  'half.test.mjs': `import { test } from 'vitest';
    import './data.json';
    import { half } from './half.js';
    test('halves', ${probeIn('test')});`,
};

function casesFor(folder, major, node) {
  const write = (name, text) => writeFileSync(join(folder, name), text);
  const run = (...args) => spawnSync(node, args, { cwd: folder, encoding: 'utf8' });
  const VITEST = ['node_modules/vitest/vitest.mjs', 'run'];

  function start(mode, settings) {
    rmSync(join(folder, CACHE), { recursive: true, force: true });
    for (const [name, text] of Object.entries(FILES)) write(name, text);
    const test = { ...cacheSettingsFor(major), globalSetup: 'setup.mjs', ...settings };
    write(
      'vitest.config.mjs',
      `import plugin from 'typeof-args/plugin';
      export default { plugins: [plugin.vite({ mode: '${mode}' })], test: ${JSON.stringify(test)} };`,
    );
  }

  function assertCall(verdict) {
    const { stdout, stderr } = run(...VITEST);
    const lines = new Set(stdout.match(/(setup|test): (passed|refused)/g));
    assert.deepEqual([...lines], [`setup: ${verdict}`, `test: ${verdict}`], stdout + stderr);
    assert.doesNotMatch(stdout + stderr, /deprecated/i);
  }

  function assertAudited() {
    const { stderr } = run('node_modules/typeof-args/dist/cli.mjs', 'audit', '--', node, ...VITEST);
    assert.match(stderr, /half\(\): "value" is declared number\s+received String\s+2 times/);
  }

  const followsType = (settings) => () => {
    start('derive', settings);
    assertCall('refused');
    write('amount.ts', 'export type Amount = string;');
    assertCall('passed');
  };
  const takesTurnsWithAudit = () => {
    start('derive');
    assertCall('refused');
    assertAudited();
    assertAudited();
    assertCall('refused');
  };
  const followsReExport = () => {
    start('strip');
    assertCall('passed');
    write('must.ts', "export { assertType as must } from 'typeof-args';");
    assertCall('passed');
  };
  const leavesOtherModules = () => {
    start('derive');
    assertCall('refused');
    const cache = join(folder, CACHE);
    const modules = existsSync(cache) ? readdirSync(cache).filter((name) => /^[\da-f]+$/.test(name)) : [];
    assert.notDeepEqual(modules, []);
  };
  return [
    ['a type changes in another file', followsType()],
    ['a type changes, with projects', followsType({ projects: [{ extends: true }] })],
    ['plain runs and audits take turns', takesTurnsWithAudit],
    ['another file starts to pass the library on', followsReExport],
    ['data is still cached', leavesOtherModules],
  ];
}

export function checkVitestCache(folder, tarball, major, node) {
  installWithPeers(folder, tarball, [`vitest@${major}`]);
  return verdictsOf(casesFor(folder, major, node));
}
