// `functions: 'public'` finds the functions in a package that is a bundle already.
import * as esbuild from 'esbuild';
import { test } from 'vitest';
import webpack from 'webpack';
import { createProject } from '../../support/project.js';
import { expectChecked } from '../../support/public-exports.js';

const SOURCES = {
  'package.json': '{ "type": "module" }',
  'main.js': "export * from './box.js'; export { pad } from './pad.cjs';",
  'pad.cjs': 'exports.pad = function (a) { return a; }; exports.id = module.id;',
  'box.js': "import './pad.cjs'; export class Box { put(a) { return a; } }",
};

test('esbuild, minified', () => {
  const options = {
    entryPoints: [createProject(SOURCES, []).path('main.js')],
    bundle: true,
    minify: true,
    format: 'cjs',
    write: false,
  };
  expectChecked({ 'index.js': esbuild.buildSync(options).outputFiles[0].text });
});

test.each(['umd', 'commonjs2'])('webpack, as %s', async (type) => {
  const project = createProject(SOURCES, []);
  const output = { path: project.path('out'), library: { type }, globalObject: 'this' };
  await new Promise((resolve) =>
    webpack({ mode: 'production', context: project.folder, entry: project.path('main.js'), output }, resolve),
  );
  expectChecked({ 'index.js': project.read('out/main.js') });
});
