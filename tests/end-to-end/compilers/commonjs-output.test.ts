// `strip` and `inline` on the CommonJS that each compiler makes of an ES module.
import { writeFileSync } from 'node:fs';
import * as babel from '@babel/core';
import * as swc from '@swc/core';
import * as esbuild from 'esbuild';
import { rollup } from 'rollup';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { createProject } from '../../support/project.js';

const TO_COMMONJS = {
  tsc: (source) =>
    ts.transpileModule(source, { compilerOptions: { module: 'commonjs', target: 'es2022' } }).outputText,
  Babel: (source) =>
    babel.transformSync(source, {
      cwd: import.meta.dirname,
      plugins: ['@babel/plugin-transform-modules-commonjs'],
    }).code,
  esbuild: (source) => esbuild.transformSync(source, { format: 'cjs', platform: 'node' }).code,
  swc: (source) =>
    swc.transformSync(source, { module: { type: 'commonjs' }, jsc: { target: 'es2022' } }).code,
  async Rollup(source) {
    const memory = { name: 'memory', resolveId: (id) => id === 'entry' && id, load: () => source };
    const bundle = await rollup({
      input: 'entry',
      plugins: [memory],
      treeshake: false,
      makeAbsoluteExternalsRelative: false,
    });
    return (await bundle.generate({ format: 'cjs', interop: 'auto', exports: 'named' })).output[0].code;
  },
};

describe.each(Object.entries(TO_COMMONJS))('CommonJS from %s', (_, compile) => {
  const HALF = "function half(number) { check(arguments, ['number']); return number / 2; }";
  const USE = "console.log(half(4)); console.log(half('4'));";
  const projectOf = async (files) =>
    createProject(
      Object.fromEntries(
        await Promise.all(Object.entries(files).map(async ([name, source]) => [name, await compile(source)])),
      ),
    );

  test.each([
    "import check from 'typeof-args';",
    "import { typeofArguments as check } from 'typeof-args';",
    "import * as all from 'typeof-args'; const check = all.typeofArguments;",
    "import check, { ofType } from 'typeof-args'; if (ofType(1, 'string')) process.exit(1);",
  ])('%s', async (imports) => {
    const project = await projectOf({ 'a.js': `${imports} ${HALF} ${USE}` });
    writeFileSync(project.path('b.js'), project.read('a.js'));
    expect(project.cli('strip', '--write', 'a.js').stderr).toContain('1 call changed, 0 kept.\n');
    expect(project.node('a.js').stdout).toBe('2\n2\n');
    expect(project.cli('inline', '--write', 'b.js').stderr).toMatch(/changed, 0 kept.\n/);
    expect(project.node('b.js')).toMatchObject({
      stdout: '2\n',
      stderr: expect.stringContaining('Invalid argument'),
    });
  });

  test('re-exports are followed', async () => {
    const project = await projectOf({
      'a.js': `import save, { check, assertType } from './util.js'; ${HALF} ${USE} assertType(1, 'string'); save([1]);`,
      'util.js': `export { default as check } from 'typeof-args'; export * from './all.js';
        export default function save(list) { console.log(list); }`,
      'all.js': "export * from 'typeof-args'; console.log('loaded');",
    });
    expect(project.cli('strip', '--write', '.').stderr).toBe(
      '1 of 3 files changed: 2 calls changed, 0 kept.\n',
    );
    expect(project.node('a.js').stdout).toBe('loaded\n2\n2\n[ 1 ]\n');
  });
});
