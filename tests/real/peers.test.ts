import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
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
