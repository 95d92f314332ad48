// Which file a relative import leads to, for its code and for its types.
import { rmSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { missingFilesOf, NO_LOOKUPS } from '../../../src/build/modules/lookups.js';
import { Project } from '../../../src/build/modules/project.js';
import { createProject } from '../../support/project.js';

const emptyFiles = (names) => Object.fromEntries(names.map((name) => [name, '']));

describe.each(['{}', '{ /* A comment. */ "name": "lib", }'])('below the package.json %s', (manifest) => {
  test.each([
    ['./a.js', ['a.js'], 'a.d.ts'],
    ['./a.js', ['a.js', 'a.ts'], 'a.ts'],
    ['./a.mjs', ['a.mts'], 'a.mts'],
    ['./a', ['a.cjs'], 'a.cjs'],
    ['./a', ['a/index.js'], 'a/index.d.ts'],
    ['./a.service', ['a.service.ts'], 'a.service.ts'],
    ['./c#/a', ['c#/a.js'], 'c#/a.d.ts'],
  ])('%s leads to %j and %s', (specifier, code, types) => {
    const { path } = createProject({ 'package.json': manifest, ...emptyFiles([...code, types]) }, []);
    expect(new Project().resolveCode(path('use.js'), specifier)).toEqual(code.map(path));
    expect(new Project().resolveTypes(path('use.js'), specifier)).toBe(path(types));
  });

  test.each(['.', './', '../lib/', './inner/..'])('%s names a folder, and no file beside it', (specifier) => {
    const { path } = createProject(
      { 'package.json': manifest, ...emptyFiles(['lib.js', 'lib/index.js']) },
      [],
    );
    const request = [path('lib/use.js'), specifier];
    expect(new Project().resolveCode(...request)).toEqual([path('lib/index.js')]);
    expect(new Project().resolveTypes(...request)).toBe(path('lib/index.js'));
  });

  test.each(['./a.js?raw', './a.json', './a.css'])('%s is no source', (specifier) => {
    const { path } = createProject(
      { 'package.json': manifest, ...emptyFiles(['a.js', 'a.json', 'a.css']) },
      [],
    );
    expect(new Project().resolveCode(path('use.js'), specifier)).toEqual([]);
    expect(new Project().resolveTypes(path('use.js'), specifier)).toBeUndefined();
  });
});

test('a folder with a package.json leads to what each tool would load', () => {
  const { path } = createProject(
    { 'lib/package.json': '{ "main": "a.js", "module": "b.js" }', ...emptyFiles(['lib/a.js', 'lib/b.js']) },
    [],
  );
  expect(new Project().resolveCode(path('use.js'), './lib')).toEqual([path('lib/a.js'), path('lib/b.js')]);
});

test('a new run sees the files that came and went, and a changed tsconfig.json', () => {
  const configFor = (file) => JSON.stringify({ compilerOptions: { paths: { '@/id': [file] } } });
  const { path } = createProject({ 'tsconfig.json': configFor('./old.ts'), 'old.ts': '' }, []);
  const project = new Project();
  const resolveAll = () =>
    ['./old', './new', '@/id'].map((specifier) => [
      ...project.resolveCode(path('use.ts'), specifier),
      project.resolveTypes(path('use.ts'), specifier),
    ]);
  const [before, after] = ['old.ts', 'new.ts'].map((name) => [path(name), path(name)]);
  expect(resolveAll()).toEqual([before, [undefined], before]);

  rmSync(path('old.ts'));
  writeFileSync(path('new.ts'), '');
  writeFileSync(path('tsconfig.json'), configFor('./new.ts'));
  project.refresh();
  expect(resolveAll()).toEqual([[undefined], after, after]);
});

test.each([
  ['./a.js', 'a.d.ts'],
  ['./a.cjs', 'a.cts'],
  ['./a.d.mts', 'a.d.mts'],
  ['./a', 'a/index.tsx'],
])('for %s, a watcher waits for %s', (specifier, name) => {
  const { path } = createProject({}, []);
  const lookups = { ...NO_LOOKUPS, imports: [{ importer: path('use.ts'), specifier }] };
  expect(missingFilesOf(lookups, new Project())).toContain(path(name));
});
