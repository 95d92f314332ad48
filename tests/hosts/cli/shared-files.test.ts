// The files in which the command puts the helpers that several files need.
import { rmSync, writeFileSync } from 'node:fs';
import { buildSync } from 'esbuild';
import { describe, expect, test } from 'vitest';
import {
  buildOf,
  CALLS,
  filesIn,
  moduleOf,
  placesOfSharedFiles,
  PRINTED,
  sharedFilesIn,
  USER,
} from '../../support/many-files.js';
import { createProject } from '../../support/project.js';

function create(format, files = buildOf(format, 'lib'), fields = {}) {
  const manifest = { name: 'lib', type: format, main: 'lib/index.js', ...fields };
  const project = createProject({ 'package.json': JSON.stringify(manifest), ...files }, []);
  const contents = () => Object.fromEntries(filesIn(project).map((name) => [name, project.read(name)]));
  return {
    ...project,
    contents,
    derive: (...flags) => project.cli('derive', 'lib', ...flags),
    edit: (name, from, to) => writeFileSync(project.path(name), project.read(name).replace(from, to)),
    copiesOf: (text) => Object.values(contents()).join('').split(text).length - 1,
    run(entry = './lib/index.js') {
      const calls = `import('${entry}').then((all) => { const lib = all.default ?? all; ${CALLS} })`;
      const { stdout, stderr } = project.node('-e', calls);
      return stdout + stderr;
    },
  };
}

const REPORTER = 'function assertArgument(';

describe.each(['module', 'commonjs'])('in the format %s', (format) => {
  test('each helper stands once, and no line moves', () => {
    const project = create(format);
    const lineOf = (name) =>
      project
        .read(name)
        .split('\n')
        .findIndex((line) => line.includes('function one('));
    const line = lineOf('lib/parts/one.js');
    expect(project.derive('--write').stderr).toBe('4 of 4 files changed: 3 parameters changed, 0 kept.\n');
    expect([project.copiesOf(REPORTER), project.copiesOf("'tags', ")]).toEqual([1, 1]);
    expect([project.run(), lineOf('lib/parts/one.js')]).toEqual([PRINTED, line]);
    expect(project.derive('--check').status).toBe(0);
  });

  test('a bundle has no check for a function that it leaves out', () => {
    const project = create(format, {
      ...buildOf(format, 'lib'),
      'lib/index.js': moduleOf(format, 'main', ['./parts/one.js', './parts/two.js', './a.js', './b.js']),
      'lib/a.js': moduleOf(format, 'a', [], '{ width: number }'),
      'lib/b.js': moduleOf(format, 'b', [], '{ width: number }'),
    });
    project.derive('--write');
    const [{ text }] = buildSync({
      entryPoints: [project.path('lib/a.js')],
      bundle: true,
      write: false,
    }).outputFiles;
    expect([text.includes('"width"'), text.includes('tags')]).toEqual([true, false]);
    expect([project.copiesOf("'width', "), project.run()]).toEqual([1, PRINTED]);
  });

  test('a second run with no checks gives back the source, and removes the shared files', () => {
    const project = create(format);
    const withoutTypes = () => {
      for (const name of Object.keys(buildOf(format, 'lib'))) project.edit(name, '@param', '@see');
    };
    const source = JSON.stringify(project.contents()).replaceAll('@param', '@see');
    project.derive('--write');
    withoutTypes();
    project.derive('--write');
    expect(JSON.stringify(project.contents())).toBe(source);
  });
});

test('a check works in a function that a circular import calls early', () => {
  const project = create('module', {
    'lib/index.js': `import './early.js';\n${moduleOf('module', 'main')}`,
    'lib/early.js': `import { main } from './index.js';\n${moduleOf('module', 'early')}main({ id: '1' });`,
  });
  project.derive('--write');
  expect([project.copiesOf(REPORTER), project.run()]).toEqual([
    1,
    expect.stringContaining('"user.id" must be'),
  ]);
});

test('recursive types stand once, whichever of them each file starts from', () => {
  const types = `export type Token = { kind: 'list'; items: ({ key: Token } | { value: Token })[] } | Block;
export interface Block { kind: 'block'; parts: Token[]; marker: string }`;
  const project = create('module', {
    'lib/types.d.ts': types,
    'lib/index.js': moduleOf('module', 'main', ['./one.js', './two.js'], "import('./types').Token"),
    'lib/one.js': moduleOf('module', 'one', [], "import('./types').Block"),
    'lib/two.js': moduleOf('module', 'two', [], "import('./types').Token[]"),
  });
  project.derive('--write');
  expect(["'marker', ", "'Token', item, 'key'"].map(project.copiesOf)).toEqual([1, 1]);
});

test('a type that several files import names no class that only one of them has', () => {
  const project = create('module', {
    'lib/index.js': `export * from './one.js'; export class Tag { print() {} }
/** @typedef {{ tag: Tag }} Tagged */
/** @param {Tagged} value */ export function main(value) {}`,
    'lib/one.js': moduleOf('module', 'one', [], "import('./index.js').Tagged"),
  });
  project.derive('--write');
  const calls =
    "import('./lib/index.js').then(({ one, Tag }) => { console.log(one({ tag: new Tag() })); one({ tag: 5 }); })";
  expect(project.node('-e', calls)).toMatchObject({
    stdout: 'one\n',
    stderr: expect.stringContaining('"user.tag" must be Tag.'),
  });
});

test('output grows with the files plus the types, and not with their product', () => {
  function bytesFor(size) {
    const numbers = Array.from({ length: size }, (_, index) => index);
    const branches = numbers.map((index) => `{ kind: 'k${index}'; next?: Tree; field${index}: string }`);
    const project = create('module', {
      'lib/tree.d.ts': `export type Tree = ${branches.join(' | ')};`,
      ...Object.fromEntries(
        numbers.map((index) => [`lib/${index}.js`, moduleOf('module', 'f', [], "import('./tree.js').Tree")]),
      ),
    });
    expect(project.derive('--write').stderr).toContain(`${size} parameters changed`);
    expect(project.copiesOf(REPORTER)).toBe(1);
    return Object.values(project.contents()).join('').length;
  }
  expect(bytesFor(30)).toBeLessThan(3 * bytesFor(10));
});

describe('a file stays whole', () => {
  const UMD = `(function (api) { if (typeof module === 'object') module.exports = api; })({
    /** @param {${USER}} user */ f(user) { return require('./index.js'); } });`;

  test.each([
    ['that is UMD', UMD],
    ['that is a bundle of its own', moduleOf('commonjs', 'main')],
  ])('%s', (_, code) => {
    const project = create('commonjs', { ...buildOf('commonjs', 'lib'), 'lib/whole.js': code });
    project.derive('--write', '--functions', 'all');
    expect([project.read('lib/whole.js'), project.copiesOf(REPORTER.slice(0, -1))]).toEqual([
      expect.not.stringContaining('typeof-args-checks'),
      2,
    ]);
  });

  test("that is the package's bundle, though its command imports it", () => {
    const project = create('module', {
      'lib/index.js': moduleOf('module', 'main'),
      'lib/command.js': moduleOf('module', 'run', ['./index.js']),
    });
    project.derive('--write');
    expect([sharedFilesIn(project), project.copiesOf(REPORTER)]).toEqual([[], 2]);
  });

  test('that is printed', () => {
    const project = create('module');
    project.derive('--write');
    const { stdout } = project.cli('derive', 'lib/index.js');
    expect([stdout.includes(REPORTER), stdout.includes('typeof-args-checks')]).toEqual([true, false]);
  });
});

test('builds that do not import each other share nothing', () => {
  const project = create('module', { ...buildOf('module', 'lib/new'), ...buildOf('module', 'lib/old') });
  project.derive('--write');
  expect(placesOfSharedFiles(project)).toEqual(['lib/new/*.js', 'lib/old/*.js']);
});

test('modules that only the users import share, where they are many', () => {
  const names = [...'abcdefghi'];
  const project = create(
    'module',
    Object.fromEntries(names.map((name) => [`lib/${name}.js`, moduleOf('module', name)])),
  );
  project.derive('--write');
  expect(project.copiesOf(REPORTER)).toBe(1);
});

test("code that lists its users' folders holds up no shared file", () => {
  const list = "exports.list = (folder) => require('fs').readdirSync(folder);\nexports.kind = 'lib';";
  const project = create('commonjs', { ...buildOf('commonjs', 'lib'), 'lib/list.js': list });
  project.derive('--write');
  expect(placesOfSharedFiles(project)).toEqual(['lib/*.js']);
});

describe('a folder whose files the code lists gets no shared file', () => {
  const plugins = Object.fromEntries(
    [...'abcdefghi'].map((name) => [`lib/plugins/${name}.js`, moduleOf('commonjs', name)]),
  );
  const loader = (folder) => `const folder = ${folder};
    const names = require('fs').readdirSync(folder).filter((name) => name !== 'index.js');
    console.log(names.flatMap((name) => Object.keys(require(folder + '/' + name))).join(''));`;

  test.each([
    ['by its name', 'lib/index.js', "require('path').join(__dirname, 'plugins')", 'lib'],
    ['from inside', 'lib/plugins/index.js', '__dirname', 'lib'],
    ['from a file that the run is not given', 'lib/index.js', '`${__dirname}/plugins`', 'lib/plugins'],
  ])('%s', (_, main, folder, given) => {
    const project = create('commonjs', { ...plugins, [main]: loader(folder) }, { main });
    expect(project.cli('derive', given, '--write').stderr).toMatch(
      /9 files in lib.plugins each hold their own helpers/,
    );
    expect(project.node(main).stdout).toBe('abcdefghi\n');
  });

  test('where one file names it and another lists it', () => {
    const project = create('commonjs', {
      ...plugins,
      'lib/index.js': "require('./load.js')(__dirname + '/plugins');",
      'lib/load.js': `module.exports = (given) => { ${loader('given')} };`,
    });
    project.derive('--write');
    expect([sharedFilesIn(project), project.node('.').stdout]).toEqual([[], 'abcdefghi\n']);
  });

  test('and the folder above it does', () => {
    const index = `${moduleOf('commonjs', 'main', ['./plugins/a.js'])}${loader("__dirname + '/plugins'")}`;
    const project = create('commonjs', { ...plugins, 'lib/index.js': index });
    project.derive('--write');
    expect([placesOfSharedFiles(project), project.node('.').stdout]).toEqual([['lib/*.js'], 'abcdefghi\n']);
  });
});

test.each([
  ['.js', ['--module', 'node16']],
  ['.ts', ['--module', 'node16', '--rewriteRelativeImportExtensions']],
  ['', ['--module', 'commonjs']],
])('TypeScript that imports with the extension "%s" compiles and runs', (extension, flags) => {
  const fn = (name) => `export function ${name}(user: ${USER}): string { return '${name}'; }\n`;
  const project = create('commonjs', {
    'lib/index.ts': `export * from './one${extension}';\nexport * from './two${extension}';\n${fn('main')}`,
    'lib/one.ts': fn('one'),
    'lib/two.ts': fn('two'),
  });
  project.derive('--write');
  expect(project.read('lib/one.ts')).toMatch(
    new RegExp(`^import .*checks-\\w+${extension}'; export function`),
  );
  expect(project.tsc('lib/index.ts', '--noUnusedLocals', ...flags).stdout).toBe('');
  expect(project.run()).toBe(PRINTED);
});

describe('a later run', () => {
  function derived(...flags) {
    const project = create('module', undefined, { exports: { './*': './lib/*' } });
    project.derive('--write', ...flags);
    return project;
  }

  test('over a part keeps the shared file that the rest imports, and one over all removes it', () => {
    const project = derived();
    const [first] = sharedFilesIn(project);
    project.cli('derive', 'lib/index.js', '--write');
    expect([sharedFilesIn(project), project.run()]).toEqual([[first], PRINTED]);
    project.edit('lib/parts/two.js', 'id: number', 'id: number, name?: string');
    project.cli('derive', 'lib/parts/one.js', 'lib/parts/two.js', '--write');
    expect(project.run()).toBe(PRINTED);
    expect(project.derive('--check').stderr).toContain(`${first}: It would be removed`);
    project.derive('--write');
    expect([sharedFilesIn(project).length, project.derive('--check').status, project.run()]).toEqual([
      1,
      0,
      PRINTED,
    ]);
  });

  test.each([
    ['was deleted', (path) => rmSync(path)],
    ['was edited', (path) => writeFileSync(path, 'export {};')],
  ])('writes a shared file again that %s', (_, damage) => {
    const project = derived();
    const [name] = sharedFilesIn(project);
    damage(project.path(name));
    expect(project.derive('--check')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(`${name}: It would be written`),
    });
    project.derive('--write');
    expect(project.run()).toBe(PRINTED);
  });

  test('takes no shared file for an entry of the package', () => {
    const project = derived('--functions', 'public');
    expect(project.derive('--check', '--verbose', '--functions', 'public')).toMatchObject({
      status: 0,
      stderr: '0 of 4 files would change: 0 parameters would change, 0 kept.\n',
    });
  });

  test('changes nothing where another tool has changed an import of a shared file', () => {
    const project = derived();
    project.edit('lib/parts/one.js', /'(\.\.\/typeof[^']+)'/, '"$1"');
    const before = project.contents();
    expect(project.derive('--write', '--on-error', 'warn')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/one\.js: It has checks that cannot be replaced/),
    });
    expect(project.contents()).toEqual(before);
  });

  test('to --out-dir leaves one shared file there', () => {
    const project = derived();
    for (const action of ['warn', 'throw']) project.derive('--out-dir', 'out', '--on-error', action);
    expect([sharedFilesIn(project).length, project.run('./out/index.js')]).toEqual([2, PRINTED]);
  });
});
