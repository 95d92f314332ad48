// examples/library: one build with checks and one without, chosen by the `development` condition.
import { cpSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import webpack from 'webpack';
import { createProject, installed, ROOT } from '../../support/project.js';

const EXAMPLE = join(ROOT, 'examples/library');
const read = (path) => readFileSync(join(EXAMPLE, path), 'utf8');

/** An app with the example installed in it, built by the example's own script. */
function createApp() {
  const library = createProject({}, []);
  for (const name of ['package.json', 'tsconfig.json', 'src']) {
    cpSync(join(EXAMPLE, name), library.path(name), { recursive: true });
  }
  const [compile, derive] = JSON.parse(read('package.json')).scripts.build.split(' && ');
  expect(library.node(installed(`typescript/bin/${compile}`)).stdout).toBe('');
  const compiled = library.read('dist/production/index.js');
  expect(library.cli(...derive.split(' ').slice(1)).stderr).toBe(
    '1 of 4 files changed: 3 parameters changed, 0 kept.\n',
  );
  expect(library.read('dist/production/index.js')).toBe(compiled);

  const app = createProject({ 'use.mjs': read('use.js') }, []);
  for (const name of ['package.json', 'dist']) {
    cpSync(library.path(name), app.path(`node_modules/pad-example/${name}`), { recursive: true });
  }
  return app;
}

const UNCHECKED = { status: 0, stdout: '007\n700\n' };
const REFUSED = {
  stdout: '007\n',
  stderr: expect.stringContaining(`in pad(): "side" must be 'start' | 'end'.`),
};

const BUNDLERS = {
  async vite(app, mode) {
    // Vite takes the condition from NODE_ENV, which Vitest has set.
    const script = `import { build } from ${JSON.stringify(import.meta.resolve('vite'))};
      await build({ configFile: false, logLevel: 'error', mode: '${mode}', build: { outDir: 'out', rolldownOptions: { input: 'use.mjs', output: { entryFileNames: 'main.mjs' } } } });`;
    expect(
      app.spawn(process.execPath, ['--input-type=module', '-e', script], { NODE_ENV: mode }).stderr,
    ).toBe('');
  },
  webpack: (app, mode) =>
    new Promise((resolve, reject) => {
      const config = {
        mode,
        context: app.folder,
        entry: './use.mjs',
        devtool: false,
        output: { path: app.path('out'), filename: 'main.mjs' },
      };
      webpack(config, (error, stats) =>
        error || stats.hasErrors() ? reject(error ?? new Error(stats.toString())) : resolve(),
      );
    }),
};

test.each(Object.entries(BUNDLERS))(
  '%s has the checks in development, and no byte of them in production',
  async (_, bundle) => {
    const app = createApp();
    await bundle(app, 'development');
    expect(app.node('out/main.mjs')).toMatchObject(REFUSED);

    await bundle(app, 'production');
    expect(app.node('out/main.mjs')).toMatchObject(UNCHECKED);
    const production = app.read('out/main.mjs');
    rmSync(app.path('node_modules/pad-example/dist/development'), { recursive: true });
    await bundle(app, 'production');
    expect(readdirSync(app.path('out'))).toEqual(['main.mjs']);
    expect(app.read('out/main.mjs')).toBe(production);
  },
);

test('Node has them with the condition, and does not load them without it', () => {
  const app = createApp();
  const checked = app.node('--conditions', 'development', '--enable-source-maps', 'use.mjs');
  expect(checked).toMatchObject(REFUSED);
  expect(checked.stderr).toMatch(/at pad \(.*pad-example.src.index\.ts:8:/);
  rmSync(app.path('node_modules/pad-example/dist/development'), { recursive: true });
  expect(app.node('use.mjs')).toMatchObject(UNCHECKED);
});

test('the docs show that package.json', () => {
  const { exports, scripts } = JSON.parse(read('package.json'));
  const shown = /```json\n([^]*?)```/g;
  const samples = [...readFileSync(join(ROOT, 'docs/derive.md'), 'utf8').matchAll(shown)].map(([, json]) =>
    JSON.parse(json),
  );
  expect(samples).toContainEqual({ exports, scripts: { build: scripts.build } });
});
