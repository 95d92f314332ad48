import typescript from '@rollup/plugin-typescript';
import { describe, expect, test } from 'vitest';
import plugin from '../../../dist/plugin.mjs';
import { callsOf, FILES, HALF, THROWN, WARNED } from '../../support/annotated-program.js';
import { BUNDLERS, pathOf } from './bundlers.js';
import { createProject } from '../../support/project.js';

describe.each(Object.entries(BUNDLERS))('%s', (name, bundle) => {
  test('derives from JSDoc, and warns of mistakes alone', async () => {
    const broken = '/** @param {Array<} list */\nexport function other(list) {}';
    const project = createProject({ ...FILES, 'half.mjs': HALF + broken });
    expect(await bundle(project, { mode: 'derive' })).toEqual([
      expect.stringMatching(/half.mjs:3:5: .*does not parse/),
    ]);
    expect(project.node('out/main.cjs')).toMatchObject(THROWN);
    await bundle(project, { mode: 'derive', onError: 'warn' });
    expect(project.node('out/main.cjs')).toMatchObject(WARNED);
  });

  test('derives from TypeScript', async () => {
    const project = createProject({
      'main.mjs': callsOf('half.ts'),
      'half.ts':
        "import type { Amount } from './amount.js';\nexport const half = (value: Amount, { by = 2 }: { by?: number } = {}) => value / by;",
      'amount.ts': 'export type Amount = number;',
      'tsconfig.json': JSON.stringify({
        compilerOptions: {
          strict: true,
          target: 'es2022',
          module: 'preserve',
          moduleResolution: 'bundler',
          sourceMap: true,
          rootDir: '.',
          outDir: 'out',
          types: [],
        },
      }),
    });
    const withLoader = { module: { rules: [{ test: /\.ts$/, loader: pathOf('ts-loader') }] } };
    const configs = {
      rollup: () => ({
        plugins: [typescript({ tsconfig: project.path('tsconfig.json'), filterRoot: project.folder })],
      }),
      webpack: () => withLoader,
      rspack: () => ({
        module: {
          rules: [
            {
              test: /\.ts$/,
              loader: 'builtin:swc-loader',
              options: { jsc: { parser: { syntax: 'typescript' } } },
            },
          ],
        },
      }),
    };
    expect(await bundle(project, { mode: 'derive' }, configs[name]?.())).toEqual([]);
    expect(project.node('out/main.cjs')).toMatchObject(THROWN);
  });
});

test('a plugin refuses a wrong option at once', () => {
  expect(() => plugin.vite({ mode: 'derive', functions: 'some' })).toThrow('The option "functions" must be');
});
