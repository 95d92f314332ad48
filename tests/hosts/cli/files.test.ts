// What the command does to the files on the disk: nothing is lost, and nothing is left behind.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { HALF } from '../../support/annotated-program.js';
import { buildOf, filesIn, moduleOf } from '../../support/many-files.js';
import { createProject, ROOT } from '../../support/project.js';

const CLI = join(ROOT, 'dist/cli.mjs');

const contentsOf = (project, folder) =>
  Object.fromEntries(filesIn(project, folder).map((name) => [name, project.read(join(folder, name))]));

describe('--out-dir', () => {
  function create() {
    const files = { 'lib/a.mjs': HALF, 'lib/deep/b.mjs': HALF, 'other/a.mjs': 'mine', 'out/kept.txt': '' };
    const project = createProject(files, []);
    return { ...project, derive: (...flags) => project.cli('derive', 'lib', '--out-dir', 'out', ...flags) };
  }

  test.each([
    ['a symbolic link', fs.symlinkSync, 'other/a.mjs', 'out/a.mjs'],
    ['a hard link', fs.linkSync, 'other/a.mjs', 'out/a.mjs'],
    ['a link to its source', fs.symlinkSync, 'lib/a.mjs', 'out/a.mjs'],
    ['a link to no file', fs.symlinkSync, 'other/none.mjs', 'out/a.mjs'],
    ['a link in the place of a map', fs.symlinkSync, 'other/a.mjs', 'out/a.mjs.map'],
  ])('replaces %s, and not what that leads to', (_, link, target, name) => {
    const project = create();
    link(project.path(target), project.path(name));
    expect(project.derive('--source-map').status).toBe(0);
    expect([contentsOf(project, 'other'), project.read('lib/a.mjs')]).toEqual([{ 'a.mjs': 'mine' }, HALF]);
    expect(project.read('out/a.mjs')).toContain('Checks by typeof-args');
  });

  test('names a folder that is a link to outside, and writes nothing there', () => {
    const project = create();
    fs.writeFileSync(project.path('lib/deep/data.txt'), '');
    fs.symlinkSync('../other', project.path('out/deep'));
    const { status, stderr } = project.derive();
    expect([status, stderr.match(/\w+\.\w+(?=, is behind a link)/g)]).toEqual([2, ['b.mjs', 'data.txt']]);
    expect(contentsOf(project, 'other')).toEqual({ 'a.mjs': 'mine' });
  });

  test('names and leaves a read-only file', () => {
    const project = create();
    fs.writeFileSync(project.path('out/a.mjs'), 'mine', { mode: 0o444 });
    expect(project.derive()).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/out.a\.mjs, is read-only/),
    });
    expect(project.read('out/a.mjs')).toBe('mine');
  });

  test.each(['.env', '.env.local', '.npmrc'])('names %s, and does not copy it', (name) => {
    const project = create();
    fs.writeFileSync(project.path(`lib/${name}`), 'TOKEN=1');
    expect(project.derive()).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('may hold secrets'),
    });
    expect(fs.existsSync(project.path(`out/${name}`))).toBe(false);
  });

  test('can be run again on a read-only source', () => {
    const project = create();
    fs.chmodSync(project.path('lib/a.mjs'), 0o444);
    expect([project.derive().status, project.derive().status]).toEqual([0, 0]);
  });

  test('gives a build for development that runs as the original does', () => {
    const exports = { development: './dist/development/index.js', default: './dist/production/index.js' };
    const inBuild = {
      'package.json': '{ "type": "module" }',
      'index.js': `import { readdirSync, readFileSync } from 'node:fs';
        import bundled from './node_modules/bundled/index.cjs';
        ${moduleOf('module', 'main')}
        const at = (name) => new URL(name, import.meta.url);
        console.log(bundled, readFileSync(at('data/.word'), 'hex'), readdirSync(at('data')), readdirSync(at('empty')));`,
      'data/.word': Buffer.from([0xff, 0x00]),
      'data/view.vue': '<template />',
      'data/world.map': 'no source map',
      'node_modules/bundled/index.cjs': 'module.exports = 1;',
    };
    const project = createProject(
      {
        'package.json': JSON.stringify({ name: 'lib', type: 'commonjs', exports }),
        'use.mjs': "import { main } from 'lib';\nmain(1);",
        ...Object.fromEntries(
          Object.entries(inBuild).map(([name, text]) => [`dist/production/${name}`, text]),
        ),
      },
      [],
    );
    fs.mkdirSync(project.path('dist/production/empty'));
    const flags = ['--functions', 'public', '--out-dir', 'dist/development'];
    for (let runs = 0; runs < 2; runs++)
      expect(project.cli('derive', 'dist/production', ...flags).status).toBe(0);

    const printed = "1 ff00 [ '.word', 'view.vue', 'world.map' ] []\n";
    expect(project.node('use.mjs')).toMatchObject({ stdout: printed, status: 0 });
    expect(project.node('--conditions', 'development', 'use.mjs')).toMatchObject({
      stdout: printed,
      stderr: expect.stringContaining('Invalid argument [0] in main()'),
    });
  });

  test('copies neither what is installed nor itself', () => {
    const project = createProject(
      { 'package.json': '{}', 'a.mjs': HALF, 'node_modules/b/c.js': '', '.git/d.txt': '' },
      [],
    );
    for (let runs = 0; runs < 2; runs++) project.cli('derive', '.', '--out-dir', 'out');
    expect(fs.readdirSync(project.path('out'))).toEqual(['a.mjs', 'package.json']);
  });
});

describe('--write', () => {
  function create() {
    const files = Object.entries(buildOf('commonjs', 'lib')).flatMap(([name, code]) => [
      [name, code],
      [
        `${name}.map`,
        JSON.stringify({ version: 3, sources: ['a.ts'], names: [], mappings: ';;;AAAA,qBAAqB,WAAW' }),
      ],
    ]);
    return createProject(Object.fromEntries(files), []);
  }

  /** Runs the command, and runs `code` inside it just before its `number`th call of `renameSync`. */
  function deriveWith(project, number, code) {
    const preload = `const fs = require('fs'), { renameSync } = fs; let count = 0;
      fs.renameSync = (...paths) => { if (++count === ${number}) { ${code} } renameSync(...paths); };`;
    fs.writeFileSync(project.path('preload.cjs'), preload);
    return project.node('--require', './preload.cjs', CLI, 'derive', 'lib', '--write');
  }

  function afterOneRun() {
    const project = create();
    project.cli('derive', 'lib', '--write');
    return contentsOf(project, 'lib');
  }

  // Numbers of renames. The shared file is renamed first, and then each file's journal, code and map.
  const STEPS = [1, 2, 3, 4, 10];

  test.each(STEPS)('is mended by the next run, where it was killed at step %i', (step) => {
    const project = create();
    expect(deriveWith(project, step, "process.kill(process.pid, 'SIGKILL');").status).not.toBe(0);
    expect(project.node('lib/index.js')).toMatchObject({ status: 0, stderr: '' });
    expect(project.cli('derive', 'lib', '--check').status).toBe(1);
    expect(project.cli('derive', 'lib', '--write').status).toBe(0);
    expect(contentsOf(project, 'lib')).toEqual(afterOneRun());
  });

  test.each(STEPS)('gives what one run does, where another comes between at step %i', (step) => {
    const project = create();
    const other = `require('child_process').execFileSync(process.execPath, process.argv.slice(1));`;
    expect(deriveWith(project, step, other).status).toBe(0);
    expect(contentsOf(project, 'lib')).toEqual(afterOneRun());
  });

  test('gives what one run does, where several start at once', async () => {
    const project = create();
    const start = () =>
      spawn(process.execPath, [CLI, 'derive', 'lib', '--write'], { cwd: project.folder, stdio: 'ignore' });
    const endings = await Promise.all([start(), start(), start()].map((child) => once(child, 'exit')));
    expect(endings.map(([status]) => status)).toEqual([0, 0, 0]);
    expect(contentsOf(project, 'lib')).toEqual(afterOneRun());
  });

  test('names and leaves a file that changed after it was read', () => {
    const project = create();
    expect(deriveWith(project, 1, "fs.writeFileSync('lib/index.js', 'newer');")).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/index\.js: It changed while the command ran/),
    });
    expect(project.read('lib/index.js')).toBe('newer');
  });

  test('takes no map from a killed run for a file that was built again since', () => {
    const project = create();
    deriveWith(project, 4, "process.kill(process.pid, 'SIGKILL');");
    const built = { 'index.js': 'exports.a = 1;', 'index.js.map': '{ "sources": [], "mappings": "" }' };
    for (const [name, text] of Object.entries(built)) fs.writeFileSync(project.path(`lib/${name}`), text);
    project.cli('derive', 'lib', '--write');
    expect(contentsOf(project, 'lib')).toMatchObject(built);
    expect(filesIn(project).filter((name) => name.includes('/.'))).toEqual([]);
  });
});

describe.skipIf(process.platform === 'win32')('a FIFO', () => {
  function create(name, files = {}) {
    const project = createProject(
      {
        'package.json': '{ "name": "lib", "type": "module", "exports": { "./*": "./lib/*" } }',
        'lib/b.js': `import './a.js';\n/** @param {import('./a.js').A} a */\nexport function f(a) {}\n${moduleOf('module', 'g')}`,
        ...files,
      },
      [],
    );
    fs.rmSync(project.path(name), { force: true });
    project.spawn('mkfifo', [name]);
    return project;
  }

  test.each([
    ['lib/a.js', 'strip lib --write'],
    ['lib/a.js', 'derive lib --write'],
    ['lib/a.js', 'derive lib/a.js lib/b.js --check'],
    ['lib/a.js', 'derive lib --functions public --write'],
    ['lib/a.d.ts', 'derive lib --write'],
    ['lib/b.d.ts', 'derive lib --functions public --write'],
    ['lib/b.js.map', 'derive lib --out-dir out'],
    ['lib/a.js', 'derive lib/a.js'],
  ])('at %s is named and skipped by %s', (name, args) => {
    const { stderr } = create(name).cli(...args.split(' '));
    expect(stderr.replaceAll('\\', '/')).toContain(`${name}: Skipped. It is a FIFO`);
    expect(stderr).toContain('1 special file skipped.');
  });

  test.each(['lib/a.js', 'lib/b.js.map', 'tsconfig.json', '.npmignore'])(
    'at %s does not hold up a run over another file',
    (name) => {
      expect(create(name).cli('derive', 'lib/b.js', '--write').stderr).toContain('1 of 1 file changed');
    },
  );
});
