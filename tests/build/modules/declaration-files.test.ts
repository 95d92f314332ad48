// We must find the same declaration file for a package as TypeScript does.
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { listEntries } from '../../../src/build/derive/public/package-entries.js';
import { Project } from '../../../src/build/modules/project.js';
import { createProject } from '../../support/project.js';

const FILES = ['a.mjs', 'a.cjs', 'b.mjs', 'b.d.mts', 'b.cjs', 'b.d.cts', 'main.js', 'index.d.ts'].concat(
  ...['new', 'old'].map((folder) => [`${folder}.d.ts`, `${folder}/index.d.ts`, `${folder}/main.d.ts`]),
);

const BUILDS = { import: './b.mjs', require: './b.cjs' };
const UNTYPED_BUILDS = { import: './a.mjs', require: './a.cjs' };

const WITH_EXPORTS = [
  { 'types@>=5': './new.d.ts', types: './old.d.ts', ...BUILDS },
  { 'types@<5': './old.d.ts', types: './new.d.ts', ...BUILDS },
  { 'types@>=3 <4.2': './old.d.ts', 'types@<3 || >=4.2': './new.d.ts', ...BUILDS },
  { types: './new.d.ts', import: { types: './old.d.ts', default: './b.mjs' }, require: './b.cjs' },
  { import: { types: './new.d.ts', default: './b.mjs' }, require: './b.cjs', types: './old.d.ts' },
  { ...BUILDS, types: './old.d.ts' },
  { ...UNTYPED_BUILDS, types: './new.d.ts' },
  { types: { require: './old.d.ts', default: './new.d.ts' }, ...UNTYPED_BUILDS },
].map((exports) => ({ exports, types: 'index.d.ts', typesVersions: { '*': { '*': ['old/*'] } } }));

const WITH_MAIN = [
  { types: 'old.d.ts', typings: 'new.d.ts' },
  { types: 'new' },
  { types: './index.d.ts', typesVersions: { '>=4.2': { '*': ['new/*'] } } },
  { types: 'index.d.ts', typesVersions: { '<=4.2': { '*': ['old/*'] } } },
  { typesVersions: { '<4': { '*': ['old/*'] }, '*': { '*': ['gone/*', 'new/*'] } } },
  { types: 'index.d.ts', typesVersions: { '*': { 'index.d.ts': ['new.d.ts'], '*': ['old/*'] } } },
  { typesVersions: { '*': { 'in*': ['new/in*'], '*': ['old/*'] } } },
  { typesVersions: { '*': { '*': ['old/*'], 'ma*': ['new/ma*'] } } },
  { types: './index.d.ts', typesVersions: { '*': { '*': ['old/*'], 'in*': ['new/in*'] } } },
  { types: 'index.d.ts', typesVersions: { '*': { '*': ['old/*'], 'index.d.ts': ['new.d.ts'] } } },
  { types: 'new.d.ts', typesVersions: { '*': { other: ['old.d.ts'] } } },
].map((fields) => ({ main: 'main.js', ...fields }));

function packageIn(folder, fields, otherFiles) {
  return createProject(
    {
      ...Object.fromEntries(FILES.map((name) => [`${folder}/${name}`, ''])),
      [`${folder}/package.json`]: JSON.stringify({ name: 'lib', ...fields }),
      ...otherFiles,
    },
    [],
  );
}

function readByCompiler(importer, specifier, module = 'nodenext') {
  const { options } = ts.convertCompilerOptionsFromJson({ module }, '.');
  const format =
    module === 'nodenext' ? ts.getImpliedNodeFormatForFile(importer, undefined, ts.sys, options) : undefined;
  return ts.resolveModuleName(specifier, importer, options, ts.sys, undefined, undefined, format)
    .resolvedModule.resolvedFileName;
}

describe.each([...WITH_EXPORTS, ...WITH_MAIN])('%j', (fields) => {
  test("for a package's own entries", () => {
    const { path } = packageIn('node_modules/lib', fields);
    const importers = fields.exports ? ['use.mts', 'use.cts'] : ['use.cts'];
    const entries = listEntries(path('node_modules/lib'), new Project());
    expect(entries.map(({ declarations }) => declarations)).toEqual(
      importers.map((importer) => readByCompiler(path(importer), 'lib')),
    );
  });

  test.each(['use.mts', 'use.cts'])('for an import in %s', (importer) => {
    const { path } = packageIn('node_modules/lib', fields);
    expect(new Project().resolveTypes(path(importer), 'lib')).toBe(readByCompiler(path(importer), 'lib'));
  });
});

test.each(WITH_MAIN)('a folder with %j', (fields) => {
  const { path } = packageIn('lib', fields);
  expect(new Project().resolveTypes(path('use.ts'), './lib')).toBe(readByCompiler(path('use.ts'), './lib'));
});

const OVERLAPPING = { typesVersions: { '*': { '*': ['old/*'], 'in*': ['new/in*'] } } };

test.each([
  ['lib', 'lib/index'],
  ['lib', 'lib/main'],
  ['@my/lib', '@my/lib/index'],
  ['@types/my__lib', '@my/lib/index'],
])('of two patterns in %s, the closer one counts for %s', (name, specifier) => {
  const { path } = packageIn(`node_modules/${name}`, OVERLAPPING);
  const request = [path('use.cts'), specifier];
  expect(new Project().resolveTypes(...request)).toBe(readByCompiler(...request));
});

test.each([
  ['a file beside the folder', './lib', { 'lib.d.ts': '' }, 'lib.d.ts'],
  [
    '"paths"',
    'lib/index',
    { 'tsconfig.json': '{ "compilerOptions": { "paths": { "lib/*": ["./lib/*"] } } }' },
    'lib/index.d.ts',
  ],
])('%s comes before typesVersions', (_, specifier, files, name) => {
  const { path } = packageIn('lib', OVERLAPPING, files);
  expect(new Project().resolveTypes(path('use.ts'), specifier)).toBe(path(name));
});

test('typesVersions counts in a package.json with comments', () => {
  const manifest = `// A comment.\n${JSON.stringify({ main: 'main.js', ...OVERLAPPING })}`;
  const { path } = packageIn('lib', {}, { 'lib/package.json': manifest });
  const declarations = readByCompiler(path('use.ts'), './lib');
  expect(new Project().resolveTypes(path('use.ts'), './lib')).toBe(declarations);
  expect(listEntries(path('lib'), new Project())).toMatchObject([{ declarations }]);
});

describe.each(['a.json.d.ts', 'a.d.json.ts'])('%s beside a JSON file', (name) => {
  test.each(['node16', 'nodenext', 'preserve'])('with "module": "%s"', (module) => {
    const config = JSON.stringify({ compilerOptions: { module } });
    const { path } = createProject({ 'tsconfig.json': config, 'a.json': '{}', [name]: '' }, []);
    const request = [path('use.cts'), './a.json'];
    expect(new Project().resolveTypes(...request) ?? path('a.json')).toBe(readByCompiler(...request, module));
  });
});

test.each(WITH_MAIN)('a package of @types with %j', (fields) => {
  const { path, folder } = packageIn('node_modules/@types/lib', fields, {
    'package.json': '{ "name": "lib" }',
    'index.js': '',
  });
  expect(listEntries(folder, new Project())).toMatchObject([
    { declarations: readByCompiler(path('use.cts'), 'lib') },
  ]);
});

test.each([
  ['nodenext', 'commonjs', 'b.d.cts'],
  ['nodenext', 'module', 'b.d.mts'],
  ['preserve', 'commonjs', 'new.d.ts'],
])('with "module": "%s" in a package of type %s, an import leads to %s', (module, type, name) => {
  const { path } = packageIn(
    'node_modules/lib',
    { exports: { node: BUILDS, types: './new.d.ts' } },
    {
      'package.json': JSON.stringify({ type }),
      'tsconfig.json': JSON.stringify({ compilerOptions: { module } }),
    },
  );
  const file = path(`node_modules/lib/${name}`);
  expect(readByCompiler(path('use.ts'), 'lib', module)).toBe(file);
  expect(new Project().resolveTypes(path('use.ts'), 'lib')).toBe(file);
});
