// `strip` and `inline` beside loaders, caches and assets.
import { describe, expect, test } from 'vitest';
import { TYPESCRIPT } from '../../support/checked-program.js';
import { createProject } from '../../support/project.js';
import { BUNDLERS, pathOf } from './bundlers.js';
import { SPIED_LIBRARY } from './spied-library.js';

const STRIP = { mode: 'strip' };
const CHECKED = "import { assertType } from 'typeof-args';\nassertType(1, 'string');\n";

describe.each(['webpack', 'rspack'])('%s', (bundler) => {
  test.each(['strip', 'inline'])("%s beside ts-loader's type check", async (mode) => {
    const compilerOptions = {
      strict: true,
      module: 'esnext',
      moduleResolution: 'bundler',
      target: 'es2022',
      sourceMap: true,
    };
    const project = createProject(
      {
        'main.ts': TYPESCRIPT,
        'tsconfig.json': JSON.stringify({ compilerOptions }),
        ...SPIED_LIBRARY,
      },
      [],
    );
    const warnings = await BUNDLERS[bundler](
      project,
      { mode },
      {
        entry: project.path('main.ts'),
        module: { rules: [{ test: /\.ts$/, loader: pathOf('ts-loader') }] },
      },
    );
    expect(warnings).toEqual(mode === 'strip' ? [expect.stringContaining('main.ts:9:28: This call')] : []);
    expect(project.node('--enable-source-maps', 'out/main.cjs')).toMatchObject({
      // `strip` keeps the one call whose result is used.
      stdout: mode === 'strip' ? 'assertType\nA 1\n' : 'typed, with a fast path\nA 1\n',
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
