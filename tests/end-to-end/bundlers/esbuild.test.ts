// `strip` beside esbuild's loaders and other plugins.
import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import plugin from '../../../dist/plugin.mjs';
import { createProject, installed } from '../../support/project.js';
import { BUNDLERS } from './bundlers.js';

const STRIP = { mode: 'strip' };
const CHECKED = "import { assertType } from 'typeof-args';\nassertType(1, 'string');\n";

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

test.each(['', '\ufeff', '\ufeff// é\r\n'])(
  "a warning is at the column in bytes that esbuild's own would have, after %j",
  async (start) => {
    const placesOf = async (code) => {
      const source = `${start}import check from 'typeof-args'; console.log('żółw 🐢', ${code});`;
      const warnings = await BUNDLERS.esbuild(createProject({ 'main.mjs': source }), STRIP);
      return warnings.map((warning) => /:\d+:\d+:/.exec(warning)[0]);
    };
    const ours = await placesOf('check([], [])');
    expect(ours).toHaveLength(1);
    expect(ours).toEqual(await placesOf('-0 === Date.now()'));
  },
);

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
  const { status, stdout, stderr } = project.node(installed('tsup/dist/cli-default.js'));
  expect([status, stdout + stderr]).toEqual([0, expect.stringMatching(output)]);
  expect(project.node('dist/main.js').stdout).toBe(printed);
});
