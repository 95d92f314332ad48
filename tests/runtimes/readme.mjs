// The readme's two samples, in a new project, as a user would try them.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PEERS, verdictsOf } from './support.mjs';

const README = readFileSync(new URL('../../readme.md', import.meta.url), 'utf8');
const [, WRITTEN_CHECK] = /```js\n([^]*?)```/.exec(README);
const [, PRINTED] = /\/\/ → (.*)/.exec(WRITTEN_CHECK);
const [, THROWN] = /\/\/ throws (.*)/.exec(WRITTEN_CHECK);
const [, DERIVE_COMMAND, DERIVED_ERROR] = /```sh\n(npx typeof-args .*)[^]*?```text\n(.*)/.exec(README);

const FILES = {
  'package.json': '{ "name": "pad", "type": "module", "exports": "./dist/index.js" }',
  'dist/index.js': 'export function pad(text, width) {\n  return text.padStart(width);\n}\n',
  'dist/index.d.ts': 'export function pad(text: string, width: number): string;\n',
  'use.js': "import { pad } from 'pad';\nconsole.log(pad('a', 2));\npad('a', '2');\n",
  'app.mjs': WRITTEN_CHECK,
};

/** `source` is a tarball or a git URL. */
export function checkReadme(folder, source, peers = PEERS) {
  mkdirSync(join(folder, 'dist'), { recursive: true });
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, name), text);
  const run = (command, ...args) => spawnSync(command, args, { cwd: folder, encoding: 'utf8' });

  function assertRun(file, printed, thrown) {
    const { stdout, stderr } = run('node', file);
    assert.equal(stdout, `${printed}\n`);
    assert(stderr.includes(thrown), stderr);
  }
  function installs() {
    const { status, stderr } = run('npm', 'install', '--save-dev', '--no-audit', source, ...peers);
    assert.equal(status, 0, stderr);
    assert.doesNotMatch(stderr, /script/);
  }
  function derives() {
    const { status, stderr } = run(...DERIVE_COMMAND.split(' '));
    assert.equal(status, 0, stderr);
    assertRun('use.js', ' a', DERIVED_ERROR);
  }
  return verdictsOf([
    ['one install, with no warning about scripts', installs],
    ['the written check', () => assertRun('app.mjs', PRINTED, THROWN)],
    ['the derived check', derives],
  ]);
}
