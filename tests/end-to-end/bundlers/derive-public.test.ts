// `functions: 'public'` in each bundler.
import { writeFileSync } from 'node:fs';
import typescript from '@rollup/plugin-typescript';
import { rollup } from 'rollup';
import { createLogger, createServer } from 'vite';
import { describe, expect, test } from 'vitest';
import webpack from 'webpack';
import plugin from '../../../dist/plugin.mjs';
import { refusalOf } from '../../support/derived.js';
import { createProject } from '../../support/project.js';
import { IN_ES_MODULES, USER_CALLS, USER_SEES } from '../../support/self-calling-package.js';
import { BUNDLERS } from './bundlers.js';
import { bundleServed, runBundle } from './run-output.js';

const PUBLIC = { mode: 'derive', functions: 'public' };

const TYPES = 'export function half(value: number): number;';
const HALF = `import { divide } from './divide.mjs';

export function half(a) {
  return divide(a, 2);
}`;
const LIBRARY = {
  'half.mjs': HALF,
  'divide.mjs': '/** @param {string} a */\nexport const divide = (a, b) => a / b;',
  'types.d.ts': TYPES,
};
const CALLS = "console.log(half(4));\nhalf('4');";
const REFUSED = {
  stdout: '2\n',
  stderr: expect.stringMatching(
    /in half\(\): "value" must be number[^]*\n +at (Module\.)?half \(.*half\.mjs:3:/,
  ),
};

const run = (project) => project.node('--enable-source-maps', 'out/main.cjs');

const useBuilt = (project, calls = CALLS) =>
  project.node(
    '--enable-source-maps',
    '-e',
    `const half = require('./out/main.cjs').half ?? globalThis.builtHalf;\n${calls}`,
  );

describe.each(Object.entries(BUNDLERS))('%s', (_, bundle) => {
  test('builds a library from its input, with the declarations of what package.json names', async () => {
    const project = createProject({
      ...LIBRARY,
      'package.json': '{ "main": "out/main.cjs", "types": "types.d.ts" }',
      'main.mjs': `import { half } from './half.mjs';\nexport { half };\nglobalThis.builtHalf = half;`,
    });
    // Builds twice, since the output of the first build must not confuse the second.
    for (let builds = 0; builds < 2; builds++) {
      expect(await bundle(project, PUBLIC)).toEqual([]);
      expect(useBuilt(project)).toMatchObject(REFUSED);
    }
  });

  test('checks the entry that package.json names, or the option does', async () => {
    const main = { 'main.mjs': `import { half } from './half.mjs';\n${CALLS}` };
    const named = createProject({
      ...LIBRARY,
      ...main,
      'package.json': '{ "main": "half.mjs", "types": "types.d.ts" }',
    });
    expect(await bundle(named, PUBLIC)).toEqual([]);
    expect(run(named)).toMatchObject(REFUSED);

    const bare = createProject({ ...LIBRARY, ...main });
    expect(
      await bundle(bare, { ...PUBLIC, entries: { [bare.path('half.mjs')]: bare.path('types.d.ts') } }),
    ).toEqual([]);
    expect(run(bare)).toMatchObject(REFUSED);
  });

  test("lets the package's own calls pass, in its own build and in that of its user", async () => {
    const main = { 'main.mjs': `import * as lib from './index.mjs';\n${USER_CALLS}` };
    const used = createProject({ ...IN_ES_MODULES, ...main });
    expect(await bundle(used, PUBLIC)).toEqual([]);
    expect(run(used).stdout).toBe(USER_SEES);

    const built = createProject({
      ...IN_ES_MODULES,
      'package.json': '{ "main": "out/main.cjs", "types": "types.d.ts" }',
      'main.mjs':
        "import { pad, label } from './index.mjs';\nexport { pad, label };\nglobalThis.lib = { pad, label };",
    });
    expect(await bundle(built, PUBLIC)).toEqual([]);
    expect(built.node('-e', `require('./out/main.cjs');\n${USER_CALLS}`).stdout).toBe(USER_SEES);
  });

  test('says that nothing was checked, and fails for a broken package.json', async () => {
    const project = createProject({
      'main.mjs': 'export const half = (a) => a / 2;',
      'main.d.mts': TYPES,
      'package.json': '{}',
    });
    expect(await bundle(project, { mode: 'derive' })).toEqual([
      expect.stringMatching(
        /Nothing was checked\. There are types in .*main\.d\.mts, which only functions: 'public' reads\./,
      ),
    ]);
    writeFileSync(project.path('package.json'), '{ "types": 1 }');
    await expect(bundle(project, PUBLIC)).rejects.toThrow('package.json: Its "types" must be a path.');
  });
});

test("Vite's server says as it closes that nothing was checked", async () => {
  const project = createProject({
    'package.json': '{ "main": "out.js" }',
    'out.js': '',
    'index.mjs': 'export const half = (a) => a / 2;',
  });
  const warnings = [];
  const customLogger = { ...createLogger('silent'), warn: (message) => warnings.push(message) };
  const server = await createServer({
    root: project.folder,
    configFile: false,
    customLogger,
    plugins: [plugin.vite(PUBLIC)],
    server: { middlewareMode: true, ws: false },
  });
  await server.transformRequest('/index.mjs');
  await server.close();
  expect(warnings).toEqual([
    expect.stringMatching(/Nothing was checked.*name it: entries: \['.*index\.mjs'\]/),
  ]);
});

test("TypeScript's source serves, after Rollup's plugin has compiled it", async () => {
  const project = createProject({
    'package.json': '{ "main": "out/main.cjs", "types": "out/main.d.ts" }',
    'out/main.d.ts': 'export function half(stale: string): number;',
    'main.ts': `import { half } from './half.js';\nexport { half };\nexport const own = () => half('8' as never);`,
    'half.ts':
      'export const half = (value: number) => value / 2;\nexport const other = (inner: string) => inner;',
    'tsconfig.json':
      '{ "compilerOptions": { "module": "preserve", "moduleResolution": "bundler", "lib": ["es2022"], "rootDir": ".", "outDir": "out", "sourceMap": true, "types": [] }, "files": ["main.ts"] }',
  });
  const plugins = [typescript({ tsconfig: project.path('tsconfig.json'), filterRoot: project.folder })];
  expect(await BUNDLERS.rollup(project, PUBLIC, { input: project.path('main.ts'), plugins })).toEqual([]);
  expect(useBuilt(project, `console.log(require('./out/main.cjs').own());\n${CALLS}`)).toMatchObject({
    stdout: '4\n2\n',
    stderr: expect.stringContaining('"value" must be number.'),
  });
});

describe('a function that becomes public gets its check, though its own file is the same', () => {
  const FILES = {
    'package.json': '{ "name": "lib" }',
    'index.mjs':
      "import { half } from './half.mjs';\nglobalThis.kept = half;\nexport const own = (/** @type {string} */ a) => a;",
    'half.mjs': '/** @param {number} value */\nexport function half(value) {}',
  };
  const refusalIn = (code) => refusalOf(() => runBundle(code).kept('4'));
  const MESSAGE = 'Invalid argument [0] in half(): "value" must be number. Received String.';
  const publish = (project) =>
    writeFileSync(project.path('index.mjs'), `${FILES['index.mjs']}\nexport { half };`);

  test("with Rollup's cache", async () => {
    const project = createProject(FILES);
    const plugins = [plugin.rollup(PUBLIC)];
    const first = await rollup({ input: project.path('index.mjs'), plugins });
    expect(refusalIn((await first.generate({})).output[0].code)).toBeUndefined();
    publish(project);
    const second = await rollup({ input: project.path('index.mjs'), plugins, cache: first.cache });
    expect(refusalIn((await second.generate({})).output[0].code)).toBe(MESSAGE);
  });

  test("with webpack's cache", async () => {
    const project = createProject(FILES);
    const compiler = webpack({
      mode: 'none',
      context: project.folder,
      entry: './index.mjs',
      cache: true,
      output: { path: project.path('out') },
      plugins: [plugin.webpack(PUBLIC)],
    });
    const build = () => new Promise((resolve) => compiler.run(() => resolve(project.read('out/main.js'))));
    expect(refusalIn(await build())).toBeUndefined();
    publish(project);
    expect(refusalIn(await build())).toBe(MESSAGE);
  });

  test("in Vite's server", async () => {
    const project = createProject(FILES);
    const plugins = [plugin.vite({ ...PUBLIC, entries: ['index.mjs'] })];
    const server = await createServer({
      root: project.folder,
      configFile: false,
      logLevel: 'silent',
      plugins,
      server: { middlewareMode: true, ws: false },
    });
    try {
      const served = async () => refusalIn(await bundleServed(server, '/index.mjs'));
      expect(await served()).toBeUndefined();
      publish(project);
      server.watcher.emit('change', project.path('index.mjs'));
      await expect.poll(served, { timeout: 10_000 }).toBe(MESSAGE);
    } finally {
      await server.close();
    }
  });
});
