// `functions: 'public'` finds the functions in what each compiler writes.
import { appendFileSync, cpSync } from 'node:fs';
import * as babel from '@babel/core';
import * as swc from '@swc/core';
import * as esbuild from 'esbuild';
import { minify } from 'terser';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { derivePackage } from '../../support/derived-package.js';
import { refusalOf } from '../../support/derived.js';
import { createProject, installed } from '../../support/project.js';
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
  Babel: (code) =>
    babel.transformSync(code, {
      cwd: import.meta.dirname,
      plugins: ['@babel/plugin-transform-modules-commonjs'],
    }).code,
  'swc, for ES5': (code) =>
    swc.transformSync(code, { module: { type: 'commonjs' }, jsc: { target: 'es5' } }).code,
  esbuild: (code) => esbuild.transformSync(code, { format: 'cjs', keepNames: true }).code,
};
const compiled = async (compile, sources = SOURCES) =>
  Object.fromEntries(
    await Promise.all(Object.entries(sources).map(async ([name, code]) => [name, await compile(code)])),
  );

test.each(Object.entries(COMPILERS))('%s', async (_, compile) => expectChecked(await compiled(compile)));

test.each(Object.entries(COMPILERS))('%s, minified', async (_, compile) => {
  expectChecked(await compiled(async (code) => (await minify(compile(code), { toplevel: true })).code));
});

const SELF_CALLING = {
  'pad.js': 'export default function pad(a) { return a; }',
  'base.js':
    'export class Base { constructor(a) { this.a = a; } put(a) { return a; } set size(a) { this.a = a; } }',
  'index.js': `import pad from './pad.js';
    import { Base } from './base.js';
    class Box extends Base { constructor() { super(1); } put() { return super.put(2); } }
    class Same extends Base {}
    export function run() {
      const box = new Box();
      const made = box.a;
      box.size = 3;
      return [made, box.put(), box.a, pad(4), pad(...[5]), [6].map(pad)[0], new Same(7).a];
    }
    export { pad, Base };`,
};
const SELF_CALLING_TYPES = `export function pad(a: string): string;
  export class Base { constructor(a: string); put(a: string): string; size: string }`;

test.each(
  Object.entries(COMPILERS).flatMap(([name, compile]) => [false, true].map((is) => [name, is, compile])),
)('the own calls are found in the output of %s, minified: %s', async (_, isMinified, compile) => {
  const build = async (code) =>
    isMinified ? (await minify(compile(code), { toplevel: true })).code : compile(code);
  const lib = derivePackage({
    ...(await compiled(build, SELF_CALLING)),
    'index.d.ts': SELF_CALLING_TYPES,
  }).load();
  expect(lib.run()).toEqual([1, 2, 3, 4, 5, 6, 7]);
  for (const call of [() => lib.pad(4), () => new lib.Base(1), () => new lib.Base('a').put(2)]) {
    expect(refusalOf(call)).toContain('"a" must be string');
  }
});

test.each([
  ['rxjs', 'src/index.ts', 'src/internal/operators/first.ts'],
  ['immer', 'src/immer.ts', 'src/core/immerClass.ts'],
])('the marks add no type error to the source of %s', (name, entry, marked) => {
  const project = createProject({ 'package.json': JSON.stringify({ name }) }, ['@types/node', 'tslib']);
  const filter = (path) => !/\.(js|json)$/.test(path);
  cpSync(installed(`${name}/src`), project.path('src'), { recursive: true, filter });
  const errors = () =>
    project.tsc('--noEmit', '--module', 'preserve', '--types', 'node', entry).stdout.match(/^\S+\(\d+/gm);
  const before = errors();
  const derive = (flag) =>
    project.cli('derive', 'src', '--functions', 'public', '--entry', entry, flag).status;
  expect([derive('--write'), derive('--check')]).toEqual([0, 0]);
  expect(project.read(marked)).toContain('markLast(');
  expect(errors()).toEqual(before);
  // A control: the compiler does report a new error in this file.
  appendFileSync(project.path(marked), 'export const wrong: string = 1;');
  expect(errors()).not.toEqual(before);
});
