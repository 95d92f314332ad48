import { writeFileSync } from 'node:fs';
import commonjs from '@rollup/plugin-commonjs';
import typescript from '@rollup/plugin-typescript';
import { describe, expect, test } from 'vitest';
import plugin from '../../../dist/plugin.mjs';
import {
  callsOf,
  ERRORS,
  FILES,
  HALF,
  HANDED_OVER,
  THROWN,
  WARNED,
} from '../../support/annotated-program.js';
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

  test('calls the error module, and drops it with the last function that has checks', async () => {
    const project = createProject({ ...FILES, "it's own/errors.mjs": ERRORS });
    // Rollup and Rolldown resolve this path from the working directory, and the other bundlers from their root.
    const folder = name.startsWith('roll') ? project.folder : '.';
    const options = { mode: 'derive', onError: `${folder}/it's own/errors.mjs` };
    expect(await bundle(project, options)).toEqual([]);
    expect(project.node('out/main.cjs')).toMatchObject(HANDED_OVER);

    writeFileSync(project.path('main.mjs'), "import './half.mjs';\nconsole.log(1);");
    await bundle(project, options, /pack$/.test(name) ? { mode: 'production' } : {});
    expect(project.read('out/main.cjs')).not.toMatch(/Own error|Invalid argument/);
  });

  test('fails for an error module that is missing', async () => {
    await expect(bundle(createProject(FILES), { mode: 'derive', onError: './errors.mjs' })).rejects.toThrow(
      'errors.mjs: There is no such file',
    );
  });

  test('calls the error module from CommonJS', async () => {
    const project = createProject({
      'main.mjs': callsOf('half.cjs'),
      'half.cjs': HALF.replace('export const half', 'exports.half'),
      'errors.mjs': ERRORS,
    });
    const config = name === 'rollup' ? { plugins: [commonjs()] } : {};
    expect(await bundle(project, { mode: 'derive', onError: project.path('errors.mjs') }, config)).toEqual(
      [],
    );
    expect(project.node('out/main.cjs')).toMatchObject(HANDED_OVER);
  });

  test('derives from TypeScript', async () => {
    const project = createProject({
      'main.mjs': callsOf('half.ts'),
      'half.ts':
        "import type { Amount } from './amount.js';\nexport const half = (value: Amount, { by = 2 }: { by?: number } = {}) => value / by;",
      'amount.ts': 'export type Amount = number;',
      'errors.ts': ERRORS.replace('(report)', '(report: { parameter?: string; actual: string })'),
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
    const onError = project.path('errors.ts');
    expect(await bundle(project, { mode: 'derive', onError }, configs[name]?.())).toEqual([]);
    expect(project.node('out/main.cjs')).toMatchObject(HANDED_OVER);
  });
});

test('a plugin refuses a wrong option at once', () => {
  expect(() => plugin.vite({ mode: 'derive', functions: 'some' })).toThrow('The option "functions" must be');
});
