// A checked package, as npm packs and installs it.
import { expect, test } from 'vitest';
import { buildOf, CALLS, placesOfSharedFiles, PRINTED } from '../support/many-files.js';
import { createProject } from '../support/project.js';

const IN_DIST = { type: 'module', exports: './dist/index.js', build: buildOf('module', 'dist') };
const AT_ROOT = { main: 'index.js', build: buildOf('commonjs', '.') };

const CASES = [
  ['a folder', { ...IN_DIST, files: ['dist'] }, { '.gitignore': 'dist' }, ['dist/*.js']],
  ['a pattern', { ...IN_DIST, files: ['./dist/**/*.{js,d.ts}', '!**/*.test.js'] }, {}, ['dist/*.js']],
  ['a file and a folder', { ...AT_ROOT, files: ['index.js', 'parts/'] }, {}, ['parts/*.js']],
  ['a folder, but not the entry', { ...AT_ROOT, files: ['parts'] }, {}, ['parts/*.js']],
  ['each file by its name', { ...AT_ROOT, files: ['index.js', 'parts/one.js', 'parts/two.js'] }, {}, []],
  ['an exception', { ...IN_DIST, files: ['dist', '!dist/*-*.js'] }, {}, ['dist/parts/*.js']],
  [
    'a folder with an ignore file',
    { ...IN_DIST, files: ['dist'] },
    { 'dist/.gitignore': '/*.js\r\n!/index.js\r\n' },
    ['dist/parts/*.js'],
  ],
  ['no list', AT_ROOT, {}, ['*.js']],
  [
    'no list, and an .npmignore that allows some',
    AT_ROOT,
    { '.npmignore': '/*\n!/index.js\n!/parts' },
    ['parts/*.js'],
  ],
  [
    'two builds, by their extensions',
    {
      files: ['dist/**/*.mjs', 'dist/**/*.cjs'],
      exports: { import: './dist/index.mjs', require: './dist/index.cjs' },
      build: { ...buildOf('module', 'dist', '.mjs'), ...buildOf('commonjs', 'dist', '.cjs') },
    },
    {},
    ['dist/*.cjs', 'dist/*.mjs'],
  ],
  [
    'two builds, by their folders',
    {
      files: ['esm/*', 'cjs/index.js', 'cjs/parts'],
      exports: { import: './esm/index.js', require: './cjs/index.js' },
      build: { ...buildOf('module', 'esm'), ...buildOf('commonjs', 'cjs') },
    },
    { 'esm/package.json': '{ "type": "module" }' },
    ['cjs/parts/*.js', 'esm/*.js'],
  ],
];

test.each(CASES)(
  'with %s in "files", the package installs and runs',
  (_, { build, ...fields }, others, places) => {
    const manifest = JSON.stringify({ name: 'lib', version: '1.0.0', ...fields });
    const lib = createProject({ 'package.json': manifest, ...build, ...others }, []);
    const { status, stderr } = lib.cli('derive', '.', '--functions', 'public', '--write');
    expect([status, stderr.includes('npm would pack no file')]).toEqual([0, places.length === 0]);
    expect(placesOfSharedFiles(lib).sort()).toEqual(places);

    const app = createProject(
      {
        'package.json': '{}',
        'import.mjs': `import * as all from 'lib';\nconst lib = all.default ?? all;\n${CALLS}`,
        'require.cjs': `const lib = require('lib');\n${CALLS}`,
      },
      [],
    );
    const offline = ['--offline', '--no-audit', '--cache', app.path('cache')];
    expect(lib.spawn('npm', ['pack', ...offline]).status).toBe(0);
    expect(app.spawn('npm', ['install', lib.path('lib-1.0.0.tgz'), ...offline]).status).toBe(0);
    for (const program of fields.type === 'module' ? ['import.mjs'] : ['import.mjs', 'require.cjs']) {
      expect(app.node(program)).toMatchObject({ stdout: PRINTED, stderr: '' });
    }
  },
);
