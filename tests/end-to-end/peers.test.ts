// The build step's peer dependencies, and its messages when they are missing.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { createProject, ROOT } from '../support/project.js';

const { dependencies, peerDependencies, peerDependenciesMeta } = JSON.parse(
  readFileSync(join(ROOT, 'package.json'), 'utf8'),
);
const PEERS = ['oxc-parser', 'oxc-resolver'];
const CLI = 'node_modules/typeof-args/dist/cli.mjs';

const FILES = {
  'checked.cjs': "const check = require('typeof-args');\ncheck([], []);\nif (module.parent) return;\n",
  'documented.cjs': '/** @param {string} text */\nexports.pad = (text) => text;\nexports.pad(1);\n',
};

/** A project with a copy of the package, and with only these peers installed. */
function projectWith(peers, files) {
  const project = createProject({ ...FILES, ...files }, peers);
  project.install();
  return project;
}

test('the package installs nothing else, and has two optional peers', () => {
  expect(dependencies).toBeUndefined();
  expect(Object.keys(peerDependencies)).toEqual(PEERS);
  expect(peerDependenciesMeta).toEqual(Object.fromEntries(PEERS.map((name) => [name, { optional: true }])));
});

test.each(['', '/mini', '/insist', '/dta', '/sanitize', '/validate'])(
  'typeof-args%s needs no peer',
  (entry) => {
    const { node } = projectWith([]);
    const loading = `require('typeof-args${entry}'); import('typeof-args${entry}');`;
    expect(node('-e', loading)).toMatchObject({ status: 0, stderr: '' });
  },
);

test('a check runs with no peer', () => {
  const { stderr } = projectWith([]).node('-e', "require('typeof-args')([1], ['string']);");
  expect(stderr).toContain('TypeError: Invalid argument [0].');
});

describe('with the two peers alone', () => {
  const SOURCES = {
    'package.json':
      '{ "name": "lib", "exports": "./lib/index.js", "imports": { "#checks": "./src/checks.js" } }',
    'lib/index.js': "module.exports = require('./pad.js');",
    'lib/pad.js': 'exports.pad = (a) => a;',
    'node_modules/@types/lib/index.d.ts': 'export function pad(text: string): string;',
    'node_modules/ids/index.d.ts': 'export type Id = number;',
    'src/checks.js': "export { assertType as must } from 'typeof-args';",
    'src/use.js': "import { must } from '#checks';\nmust(a, String);\n",
    'src/name.js': '/** @typedef {string} Name */\nexport {};',
    'src/find.js':
      "/**\n * @param {import('./name.js').Name} name\n * @param {import('ids').Id} id\n */\nexport function find(name, id) {}",
    'src/count.ts': 'export function count(items: string[]) {}',
  };

  test.each([
    ['strip src', '1 call would change, 0 kept.'],
    ['inline src', '1 call would change, 0 kept.'],
    ['derive src', '3 parameters would change, 0 kept.'],
    ['derive lib --functions public', '1 parameter would change, 0 kept.'],
  ])('%s works', (command, summary) => {
    expect(projectWith(PEERS, SOURCES).node(CLI, ...command.split(' '), '--check').stderr).toContain(summary);
  });

  test('the parser reads a top-level return', () => {
    expect(projectWith(PEERS).node(CLI, 'strip', 'checked.cjs').stdout).toBe('if (module.parent) return;\n');
  });

  test('register works', () => {
    const { stderr } = projectWith(PEERS).node('--import', 'typeof-args/register', 'documented.cjs');
    expect(stderr).toContain('"text" must be string.');
  });
});

const floorOf = (name) => /^>=(\d+\.\d+\.\d+)$/.exec(peerDependencies[name])[1];

describe.each(PEERS)('%s', (peer) => {
  const standIn = (version) => ({
    [`node_modules/${peer}/package.json`]: JSON.stringify({ name: peer, version }),
    [`node_modules/${peer}/index.js`]: "throw new Error('No binding');",
  });

  describe.each([
    ['is not installed', {}],
    ['is 0.9.1', standIn('0.9.1')],
    ['did not load (No binding)', standIn(floorOf(peer))],
  ])('%s', (problem, files) => {
    const message =
      `The build step needs oxc-parser ${floorOf('oxc-parser')} or later and ` +
      `oxc-resolver ${floorOf('oxc-resolver')} or later, but ${peer} ${problem}. ` +
      'Run: npm install --save-dev oxc-parser@latest oxc-resolver@latest';
    const others = PEERS.filter((name) => name !== peer);
    const run = (...args) => projectWith(others, files).node(...args);

    test('the command says so, and nothing else', () => {
      expect(run(CLI, 'derive', '.', '--check')).toMatchObject({
        status: 2,
        stderr: `typeof-args: ${message}\n`,
      });
    });

    test('a plugin says so', () => {
      const script = `const plugin = require('typeof-args/plugin').rollup({ mode: 'strip' });
        const transform = async () => plugin.transform(fs.readFileSync('checked.cjs', 'utf8'), 'checked.cjs');
        transform().catch((error) => console.log(error.message));`;
      expect(run('-e', script)).toMatchObject({ stdout: `${message}\n`, stderr: '' });
    });

    test('register says so once', () => {
      const { status, stderr } = run('--import', 'typeof-args/register', 'documented.cjs');
      expect({ status, count: stderr.split(message).length - 1 }).toEqual({ status: 1, count: 1 });
    });
  });
});
