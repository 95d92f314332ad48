// `functions: 'public'` finds the functions in what each compiler writes.
import * as babel from '@babel/core';
import * as swc from '@swc/core';
import * as esbuild from 'esbuild';
import { minify } from 'terser';
import ts from 'typescript';
import { test } from 'vitest';
import { expectChecked } from '../../support/public-exports.js';

const SOURCES = {
  'index.js': "export * from './box.js'; export { default as pad } from './pad.js';",
  'pad.js': 'export default function pad(a) { return a; }',
  'box.js': 'class Base { put(a) { return a; } } export class Box extends Base { other() {} }',
};
const COMPILERS = {
  'tsc, for ES5': (code) =>
    ts.transpileModule(code, {
      compilerOptions: { module: 'commonjs', target: 'es5', ignoreDeprecations: '6.0' },
    }).outputText,
  Babel: (code) => babel.transformSync(code, { plugins: ['@babel/plugin-transform-modules-commonjs'] }).code,
  'swc, for ES5': (code) =>
    swc.transformSync(code, { module: { type: 'commonjs' }, jsc: { target: 'es5' } }).code,
  esbuild: (code) => esbuild.transformSync(code, { format: 'cjs', keepNames: true }).code,
};
const compiled = async (compile) =>
  Object.fromEntries(
    await Promise.all(Object.entries(SOURCES).map(async ([name, code]) => [name, await compile(code)])),
  );

test.each(Object.entries(COMPILERS))('%s', async (_, compile) => expectChecked(await compiled(compile)));

test.each(Object.entries(COMPILERS))('%s, minified', async (_, compile) => {
  expectChecked(await compiled(async (code) => (await minify(compile(code), { toplevel: true })).code));
});
