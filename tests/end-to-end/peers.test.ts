import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { createProject, ROOT } from '../support/project.js';

const CHECKED = "const check = require('typeof-args');\ncheck([], []);\nif (module.parent) return;\n";
const CLI = 'node_modules/typeof-args/dist/cli.mjs';

/** A copy of the package, beside links to these of the checkout's packages, each under the name of its key. */
function projectWith(packages, files) {
  const project = createProject({ 'a.cjs': CHECKED, ...files }, []);
  project.install();
  for (const [name, installed] of Object.entries(packages)) {
    mkdirSync(dirname(project.path(`node_modules/${name}`)), { recursive: true });
    symlinkSync(join(ROOT, 'node_modules', installed), project.path(`node_modules/${name}`), 'junction');
  }
  return project;
}

const SCOPES = { '@typescript-eslint/scope-manager': '@typescript-eslint/scope-manager' };

test('no version of a peer can block an install', () => {
  const { peerDependencies, peerDependenciesMeta } = JSON.parse(
    readFileSync(join(ROOT, 'package.json'), 'utf8'),
  );
  expect(new Set(Object.values(peerDependencies))).toEqual(new Set(['*']));
  expect(Object.keys(peerDependencies).filter((name) => !peerDependenciesMeta[name].optional)).toEqual([]);
});

test('the oldest parser reads a top-level return', () => {
  const project = projectWith({
    ...SCOPES,
    'magic-string': 'magic-string',
    'oxc-parser': 'oldest-oxc-parser',
  });
  expect(project.node(CLI, 'strip', 'a.cjs')).toMatchObject({
    status: 0,
    stdout: 'if (module.parent) return;\n',
  });
});

test("the oldest magic-string keeps a module's side effects too", () => {
  const source = "import { assertType } from 'typeof-args';\nimport { A } from './a';\nassertType(a, A);";
  const project = projectWith(
    { ...SCOPES, 'magic-string': 'oldest-magic-string', 'oxc-parser': 'oxc-parser' },
    { 'b.ts': source },
  );
  expect(project.node(CLI, 'strip', 'b.ts').stdout).toBe("import './a'; import { A } from './a';\n");
});

test('a peer that is too old is named when it is used', () => {
  const old = { 'node_modules/magic-string/package.json': '{ "name": "magic-string", "version": "0.9.1" }' };
  const project = projectWith({ ...SCOPES, 'oxc-parser': 'oxc-parser' }, old);
  expect(project.node(CLI, 'strip', 'a.cjs')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(
      /"magic-string". Version 0.9.1 is too old: it takes 0.30 or later.*magic-string@latest/,
    ),
  });
});

test('a missing peer is named, with the command that installs it', () => {
  const project = projectWith({});
  const advice = /needs the package "oxc-parser".*npm install --save-dev oxc-parser/;
  expect(project.node(CLI, 'strip', 'a.cjs')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(advice),
  });
  const transform = `require('typeof-args/plugin').rollup({ mode: 'strip' }).transform(${JSON.stringify(CHECKED)}, 'a.js')`;
  expect(project.node('-p', transform).stderr).toMatch(advice);
  expect(project.node('-p', "require('typeof-args/insist').isOfType(1, Number)").stdout).toBe('true\n');
});

test("JSDoc's parser is needed for JSDoc alone", () => {
  const project = projectWith(
    { ...SCOPES, 'magic-string': 'oldest-magic-string', 'oxc-parser': 'oldest-oxc-parser' },
    {
      'a.ts': '/** @param x A text. */\nexport const f = ([x]: string[] = []) => x;',
      'b.js': '/** @param {string} x */\nexport function f(x) {}',
    },
  );
  expect(project.node(CLI, 'derive', 'a.ts').stderr).toContain('1 parameter changed');
  const stderr = expect.stringContaining('npm install --save-dev comment-parser');
  expect(project.node(CLI, 'derive', 'b.js')).toMatchObject({ status: 2, stderr });
  expect(project.node('--import', 'typeof-args/register', 'b.js')).toMatchObject({ status: 1, stderr });
});

describe('with no oxc-resolver', () => {
  const PEERS = {
    ...SCOPES,
    'magic-string': 'magic-string',
    'oxc-parser': 'oxc-parser',
    'comment-parser': 'comment-parser',
  };
  const FILES = {
    'package.json': '{ "name": "lib", "exports": "./lib/index.js" }',
    'lib/index.js': "module.exports = require('./pad.js');",
    'lib/pad.js': 'exports.pad = (a) => a;',
    'node_modules/@types/lib/index.d.ts': 'export function pad(text: string): string;',
    'node_modules/ids/index.d.ts': 'export type Id = number;',
    'src/checks.js': "export { assertType as must } from 'typeof-args';",
    'src/use.js': "import { must } from './checks.js';\nmust(a, String);\n",
    'src/name.js': '/** @typedef {string} Name */\nexport {};',
    'src/find.js':
      "/**\n * @param {import('./name.js').Name} name\n * @param {import('ids').Id} id\n */\nexport function find(name, id) {}",
  };
  const TOO_OLD = { 'node_modules/oxc-resolver/package.json': '{ "version": "11.18.0" }' };

  test.each([{}, TOO_OLD])('each mode follows relative imports, and a note names it: %j', (files) => {
    const project = projectWith(PEERS, { ...FILES, ...files });
    const told = (...args) => project.node(CLI, ...args, '--check', '--verbose').stderr;
    expect(told('strip', 'src')).toContain('1 call would change, 0 kept.');
    expect(told('inline', 'src')).toContain('1 call would change, 0 kept.');
    expect(told('derive', 'lib', '--functions', 'public')).toContain('1 parameter would change, 0 kept.');
    expect(told('derive', 'src')).toMatch(
      /read only with the package oxc-resolver 11\.19 or later\.\n.*1 parameter would change, 1 kept/,
    );
  });

  test.each(['oxc-resolver', 'oldest-oxc-resolver'])('%s adds what another package declares', (resolver) => {
    const project = projectWith({ ...PEERS, 'oxc-resolver': resolver }, FILES);
    expect(project.node(CLI, 'derive', 'src', '--check').stderr).toContain(
      '2 parameters would change, 0 kept.',
    );
  });
});
