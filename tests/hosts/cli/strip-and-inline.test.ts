import * as fs from 'node:fs';
import { SourceMap } from 'node:module';
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import { describe, expect, test } from 'vitest';
import { createProject } from '../../support/project.js';
import { inline, strip } from '../../support/strip-and-inline.js';

const CHECKED =
  "const check = require('typeof-args');\nfunction f(a) {\n  check(arguments, ['string']);\n}\n";
const STRIPPED = 'function f(a) {\n}\n';

test('prints one file, and the summary beside it', () => {
  const project = createProject({ 'a.js': CHECKED });
  expect(project.cli('strip', 'a.js')).toMatchObject({
    status: 0,
    stdout: STRIPPED,
    stderr: '1 of 1 file changed: 1 call changed, 0 kept.\n',
  });
  expect(project.cli('inline', 'a.js')).toMatchObject({
    stdout: inline(CHECKED).code,
    stderr: '1 of 1 file changed: 1 call changed, 0 kept.\n',
  });
  expect(project.cli('strip', 'a.js', '--source-map').stdout).toContain('sourceMappingURL=data:');
  expect(project.read('a.js')).toBe(CHECKED);
});

test('--write walks folders for source files, and keeps their modes', () => {
  const others = ['lib/node_modules/b.js', 'lib/.git/c.js', 'lib/d.txt'];
  const project = createProject(
    Object.fromEntries(['lib/deep/a.ts', ...others].map((name) => [name, CHECKED])),
  );
  fs.chmodSync(project.path('lib/deep/a.ts'), 0o751);
  const before = fs.statSync(project.path('lib/deep/a.ts'));

  expect(project.cli('strip', '--write', 'lib', 'lib/deep').stderr).toContain('1 of 1 file changed');
  const after = fs.statSync(project.path('lib/deep/a.ts'));
  expect([project.read('lib/deep/a.ts'), after.mode]).toEqual([STRIPPED, before.mode]);
  expect(after.ino, 'replaced, not overwritten').not.toBe(before.ino);
  expect(fs.readdirSync(project.path('lib/deep'))).toEqual(['a.ts']);
  expect(others.map(project.read)).toEqual(others.map(() => CHECKED));
});

test('--write changes the file behind a link that is named', () => {
  const project = createProject({ 'a.js': CHECKED });
  fs.symlinkSync('a.js', project.path('link.js'));
  project.cli('strip', '--write', 'link.js');
  expect([project.read('a.js'), fs.lstatSync(project.path('link.js')).isSymbolicLink()]).toEqual([
    STRIPPED,
    true,
  ]);
});

test('--out-dir mirrors a folder, with maps', () => {
  const project = createProject({ 'lib/deep/a.js': CHECKED, 'lib/plain.js': 'plain();' });
  expect(project.cli('strip', 'lib', '--out-dir', 'out', '--source-map').status).toBe(0);
  expect(project.read('out/deep/a.js')).toBe(`${STRIPPED}//# sourceMappingURL=a.js.map\n`);
  expect(JSON.parse(project.read('out/deep/a.js.map')).sources).toEqual(['../../lib/deep/a.js']);
  expect([project.read('out/plain.js'), project.read('lib/deep/a.js')]).toEqual(['plain();', CHECKED]);
});

test('--out-dir overwrites neither a source nor another output', () => {
  const project = createProject({ 'one/a.js': CHECKED, 'two/a.js': 'two();' });
  expect(project.cli('strip', 'one', '--out-dir', 'one').status).toBe(2);
  expect(project.cli('strip', 'one', 'two', '--out-dir', 'out').stderr).toContain('would overwrite');
  expect([project.read('one/a.js'), project.read('out/a.js')]).toEqual([CHECKED, STRIPPED]);
});

describe('links and files that may not be replaced', () => {
  function linked() {
    const project = createProject({ 'lib/a.js': CHECKED, 'other/b.js': CHECKED });
    const links = {
      'inside.js': 'a.js',
      'outside.js': '../other/b.js',
      folder: '../other',
      'dead.js': 'none',
    };
    for (const [name, target] of Object.entries(links)) fs.symlinkSync(target, project.path(`lib/${name}`));
    return project;
  }
  const skipped = (stderr) => stderr.match(/[\w.]+(?=: Skipped)/g);

  test('--out-dir copies what a link to a file leads to, and names the other links', () => {
    const project = linked();
    expect(skipped(project.cli('strip', 'lib', '--out-dir', 'out').stderr)).toEqual(['dead.js', 'folder']);
    const names = ['a.js', 'inside.js', 'outside.js'];
    expect(fs.readdirSync(project.path('out'))).toEqual(names);
    expect(names.map((name) => project.read(`out/${name}`))).toEqual(names.map(() => STRIPPED));
  });

  test('--write changes nothing outside the folder, and names the links that lead there', () => {
    const project = linked();
    const { status, stderr } = project.cli('strip', 'lib', '--write');
    expect([status, skipped(stderr)]).toEqual([0, ['dead.js', 'folder', 'outside.js']]);
    expect(stderr).toContain('1 of 1 file changed: 1 call changed, 0 kept. 3 links skipped.');
    expect(['lib/inside.js', 'other/b.js'].map(project.read)).toEqual([STRIPPED, CHECKED]);
  });

  test.each([
    ['is read-only', (path) => fs.chmodSync(path, 0o444)],
    ['has 2 hard links', (path) => fs.linkSync(path, `${path}.link`)],
  ])('--write names and leaves a file that %s', (words, prepare) => {
    const project = createProject({ 'a.js': CHECKED, 'b.js': CHECKED, 'plain.js': 'plain();' });
    for (const name of ['a.js', 'plain.js']) prepare(project.path(name));
    expect(project.cli('strip', '--write', '.')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(new RegExp(`^a.js: It ${words}.*\\n.*1 failed`)),
    });
    expect(['a.js', 'b.js'].map(project.read)).toEqual([CHECKED, STRIPPED]);
    expect(project.cli('strip', '.', '--out-dir', 'out').status).toBe(0);
  });
});

describe('source maps', () => {
  test('name their files by valid URLs', () => {
    const project = createProject({ 'lib/a b#1%.js': `${CHECKED}throw new Error();` });
    project.cli('strip', 'lib', '--out-dir', 'out', '--source-map');
    expect(JSON.parse(project.read('out/a b#1%.js.map')).sources).toEqual(['../lib/a%20b%231%25.js']);
    expect(project.read('out/a b#1%.js')).toContain('sourceMappingURL=a%20b%231%25.js.map');
    expect(strip(CHECKED, { filename: 'a b#1%.js' }).map.sources).toEqual(['a%20b%231%25.js']);
  });

  const MAP = { version: 3, sources: ['a.ts'], names: [], mappings: 'AAAA;AAUA;AACA;AACA' };
  const originalLine = (text) => new SourceMap(JSON.parse(text)).findEntry(0, 0).originalLine;

  test.each([
    ['has no comment', '', 'a.js.map', MAP],
    ['a block comment names', '/*# sourceMappingURL=maps/a.map */\n', 'maps/a.map', MAP],
    ['lies elsewhere', '//# sourceMappingURL=maps/a%20b.map\n', 'maps/a b.map', MAP],
    [
      'is made of sections',
      '',
      'a.js.map',
      { version: 3, sections: [{ offset: { line: 0, column: 0 }, map: MAP }] },
    ],
  ])('a map that %s still leads to the original line', (_, comment, name, map) => {
    const project = createProject({ 'a.js': CHECKED + comment, [name]: JSON.stringify(map) });
    project.cli('strip', '--write', 'a.js');
    expect([project.read('a.js'), originalLine(project.read(name))]).toEqual([STRIPPED + comment, 10]);
  });

  test.each([
    ['a sourceRoot', { sourceRoot: '../src' }],
    ['a sourceRoot that is a URL', { sourceRoot: 'webpack://app/', sources: ['./a.ts', 'b.ts'] }],
    ['names', { names: ['unused', 'first'], mappings: 'AAAA;AAUAC,SAAS;AACA;AACA' }],
    [
      'a null source',
      { sources: [null, 'a.ts'], sourcesContent: [null, 'b'], mappings: 'AAAA;AAUA;AACA;ACCA' },
    ],
    ['one source twice', { sources: ['a.ts', 'a.ts'], mappings: 'AAAA;ACUA;AACA;AACA' }],
  ])('a map with %s leads where it did', (_, fields) => {
    const project = createProject({ 'a.js': CHECKED, 'a.js.map': JSON.stringify({ ...MAP, ...fields }) });
    const trace = (lines) => {
      const map = new TraceMap(project.read('a.js.map'), 'file:///dist/a.js.map');
      return lines.flatMap((line) => [0, 9].map((column) => originalPositionFor(map, { line, column })));
    };
    const before = trace([2]);
    project.cli('strip', '--write', 'a.js');
    expect(before[0].line).toBe(11);
    expect(trace([1])).toEqual(before);
  });

  test('the map of a file with no checks is copied to --out-dir', () => {
    const project = createProject({ 'lib/a.js': 'a();', 'lib/a.js.map': JSON.stringify(MAP) });
    project.cli('strip', 'lib', '--out-dir', 'out');
    expect(JSON.parse(project.read('out/a.js.map'))).toEqual({ ...MAP, sources: ['../lib/a.ts'] });
  });

  test.each(['', '//# sourceMappingURL=gone.map\n'])(
    'another file in the place of a map is named, and nothing is overwritten, with the comment %j',
    (comment) => {
      const project = createProject({ 'a.js': CHECKED + comment, 'a.js.map': 'notes' });
      expect(project.cli('strip', '--write', '--source-map', 'a.js').stderr).toContain(
        'a.js.map is not a source map.',
      );
      expect(['a.js', 'a.js.map'].map(project.read)).toEqual([CHECKED + comment, 'notes']);
    },
  );
});

test('--check exits with 1 when a file would change', () => {
  const project = createProject({ 'a.js': CHECKED, 'b.js': STRIPPED });
  expect(['a.js', 'b.js'].map((name) => project.cli('strip', '--check', name).status)).toEqual([1, 0]);
  expect(project.read('a.js')).toBe(CHECKED);
});

test("the flags of insist's command work too", () => {
  const project = createProject({
    'a.js': 'insist.args(arguments);\na();',
    'b.js': 'must(arguments);\nis(b, String);\nb();',
  });
  expect(project.cli('-i', 'a.js').status).toBe(0);
  expect(project.cli('--include', 'a.js', 'b.js', '-a', 'must', '--ofTypeAlias', 'is').status).toBe(0);
  expect(['a.js', 'b.js'].map(project.read)).toEqual(['a();', 'b();']);
});

test("--name spares a module's own default export", () => {
  const project = createProject({
    'a.js': "import save, { assertType } from './util.js';\nassertType(a, String);\nsave([a]);",
    'util.js': "export { assertType } from 'typeof-args';\nexport default function save() {}",
  });
  expect(project.cli('strip', 'a.js', '--name', './util.js').stdout).toBe(
    "import save from './util.js';\nsave([a]);",
  );
});

test('--name adds a global, or says what it stands for', () => {
  const project = createProject({ 'a.js': 'typeofArguments(a, []);\nmust(a, String);\na();' });
  expect(project.cli('strip', 'a.js', '--name', 'typeofArguments', '--name', 'must=assertType').stdout).toBe(
    'a();',
  );
});

test('--help and --version', () => {
  const project = createProject();
  expect(project.cli('--help')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('Usage: typeof-args'),
  });
  expect(project.cli('--version').stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
});

describe('bad input', () => {
  test.each([
    [[], 'must be "strip", "inline", "derive" or "audit"'],
    [['strip'], 'Name a file or a folder.'],
    [['strip', '.'], 'Only one file can be printed.'],
    [['strip', 'a.js', '--write', '--check'], 'Choose one of'],
    [['strip', 'a.js', '--unheard'], '--unheard'],
    [['strip', 'missing.js'], 'missing.js: No such file or folder.'],
  ])('%j', (args, message) => {
    const result = createProject({ 'a.js': CHECKED }).cli(...args);
    expect(result).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
  });

  test.each([
    ['does not parse', Buffer.from(`${CHECKED}let 1;`), 'a.js:5:'],
    ['is Latin-1', Buffer.from(`${CHECKED}// é`, 'latin1'), 'a.js: The file is not UTF-8.'],
    ['is UTF-16', Buffer.from(`\ufeff${CHECKED}`, 'utf16le'), 'a.js: The file is not UTF-8.'],
    ['is nested too deep', Buffer.from(`${CHECKED}x = ${'1 + '.repeat(10_000)}1;`), 'a.js: '],
  ])('a file that %s is named and left, and the others go on', (_, bytes, message) => {
    const project = createProject({ 'a.js': bytes, 'b.js': CHECKED });
    expect(project.cli('strip', '--write', '.')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
    expect([fs.readFileSync(project.path('a.js')).equals(bytes), project.read('b.js')]).toEqual([
      true,
      STRIPPED,
    ]);
  });

  test('a Latin-1 file without checks is copied byte for byte', () => {
    const bytes = Buffer.from('// é', 'latin1');
    const project = createProject({ 'a.js': bytes });
    project.cli('strip', 'a.js', '--out-dir', 'out');
    expect(fs.readFileSync(project.path('out/a.js'))).toEqual(bytes);
  });
});

test('a byte-order mark, CRLF, a shebang and text beyond ASCII survive', () => {
  const fileWith = (start, text) => `${start}${text}f('żółw 🐢');\n`.replaceAll('\n', '\r\n');
  const starts = { 'a.js': '\ufeff', 'b.js': '#!/usr/bin/env node\n', 'c.js': '\ufeff#!/usr/bin/env node\n' };
  const project = createProject(
    Object.fromEntries(Object.entries(starts).map(([name, start]) => [name, fileWith(start, CHECKED)])),
  );
  expect(project.cli('strip', '--write', '.').stderr).toContain('3 of 3 files');
  for (const [name, start] of Object.entries(starts))
    expect(project.read(name)).toBe(fileWith(start, STRIPPED));
});

test('notes are always counted, and are printed with --verbose', () => {
  const imports = "import check, { assertType, ofType, shape, typed, where } from 'typeof-args';\n";
  const project = createProject({ 'a.js': `${imports}use(check);\ncheck(a, [], b);` });
  const counts = '0 of 1 file would change: 0 calls would change, 1 kept. 1 import not followed.';
  expect(project.cli('strip', '--check', 'a.js').stderr).toBe(
    `${counts} Add --verbose to see where and why.\n`,
  );
  expect(project.cli('strip', '--check', '--verbose', 'a.js').stderr.split('\n')).toEqual([
    'a.js:1:64: The uses of this import cannot all be followed. It is used as a value in: use(check)',
    'a.js:3:1: This call of typeofArguments is kept. It has a callback.',
    counts,
    '',
  ]);
});

test('no file is parsed twice in a run, and one with no way to the library not at all', () => {
  // The command loads the parser through `require`, which this wraps.
  const counter = `const Module = require('node:module'), { require: load } = Module.prototype;
    Module.prototype.require = function (name) {
      const loaded = load.call(this, name);
      if (name !== 'oxc-parser') return loaded;
      return { ...loaded, parseSync: (file, ...rest) => (console.log(file.split(/[\\\\/]/).pop()), loaded.parseSync(file, ...rest)) };
    };`;
  const user =
    "import { must } from './m-index.js';\nimport './plain.js';\nmust(1, String);\nexport const own = 1;";
  const project = createProject({
    'count.cjs': counter,
    'src/a.js': user,
    'src/z.js': user,
    'src/b-checks.js':
      "import { assertType } from 'typeof-args';\nassertType(1, String);\nexport { assertType as must };",
    'src/m-index.js': "export * from './b-checks.js'; export * from './a.js'; export * from './z.js';",
    'src/plain.js': 'export const plain = 1;',
  });
  const cli = ['node_modules/typeof-args/dist/cli.mjs', 'strip', '--write', 'src'];
  const { stdout, stderr } = project.node('--require', './count.cjs', ...cli);
  expect(stderr).toBe('3 of 5 files changed: 3 calls changed, 0 kept.\n');
  expect(stdout.trim().split('\n').sort()).toEqual(['a.js', 'b-checks.js', 'm-index.js', 'z.js']);
});
