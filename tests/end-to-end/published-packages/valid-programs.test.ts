// Runs the readme's `derive` command on published packages. Each has a program that must print the same with checks as
// without, and some wrong calls. The counts must match the table in docs/performance.md.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { buildSync, transformSync } from 'esbuild';
import { expect, test } from 'vitest';
import { createProject, installed, ROOT } from '../../support/project.js';
import { installPackage } from './install.js';

const FIXTURES = join(import.meta.dirname, 'fixtures');
const USES = '.uses.mts';
const PROGRAMS = readdirSync(FIXTURES).filter((name) => name.endsWith(USES));
const readFixture = (name) => readFileSync(join(FIXTURES, name), 'utf8');

const COUNT_REFUSALS = `import wrong from './wrong.mjs';
async function share(calls, run) {
  let refused = 0;
  function attempt(call) {
    try { call(); } catch (error) { if (/^Invalid arguments? .* in /.test(error.message)) refused++; }
  }
  for (const call of calls) await run(call, attempt);
  return refused + ' of ' + calls.length;
}
const topLevel = await share(wrong.topLevel, (call, attempt) => attempt(call));
console.log(JSON.stringify([topLevel, await share(wrong.inCallback, (call, attempt) => call(attempt))]));
process.exit();`;

const BUNDLE = { bundle: true, minify: true, platform: 'node', format: 'esm', logLevel: 'silent' };
const DEFINES_REQUIRE =
  "import { createRequire as makeRequire } from 'node:module'; const require = makeRequire(import.meta.url);";

function runBundled(project, name) {
  const outfile = project.path(`app/bundled-${name}`);
  buildSync({
    ...BUNDLE,
    entryPoints: [project.path(`app/${name}`)],
    outfile,
    banner: { js: DEFINES_REQUIRE },
  });
  return project.node(outfile);
}

/** The size of the package's own code, minified and gzipped. */
function sizeOf(entry) {
  const { outputFiles } = buildSync({ ...BUNDLE, entryPoints: [entry], write: false, packages: 'external' });
  return gzipSync(outputFiles[0].contents, { level: 9 }).length;
}

/** The bytes that checks may add. */
const BUDGETS = { semver: 7000, yaml: 19_000, ajv: 25_000 };

const kilobytes = (bytes) => `${(bytes / 1000).toFixed(1)} kB`;

const DOCUMENTED_ROWS = readFileSync(join(ROOT, 'docs/performance.md'), 'utf8')
  .split('\n')
  .map((line) => line.split('|').map((cell) => cell.trim()));

test('tsc accepts the programs', () => {
  const flags = ['--noEmit', '--module', 'nodenext', '--skipLibCheck', '--types', 'node'];
  const paths = PROGRAMS.map((name) => join(FIXTURES, name));
  expect(createProject({}, ['@types/node']).tsc(...flags, ...paths)).toMatchObject({ status: 0, stdout: '' });
});

test.each(PROGRAMS.map((name) => name.slice(0, -USES.length)))('%s', (name) => {
  const project = installPackage(name, {
    'uses.mjs': transformSync(readFixture(name + USES), { loader: 'ts', target: 'es2022' }).code,
    'wrong.mjs': readFixture(`${name}.wrong.mjs`),
    'refusals.mjs': COUNT_REFUSALS,
    'entry.mjs': `console.log(import.meta.resolve('${name}'));`,
  });
  const { status, stdout, stderr } = project.node('app/uses.mjs');
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  // A package may ship many builds of the same code. Only the build that Node imports is counted.
  const entry = fileURLToPath(project.node('app/entry.mjs').stdout.trim());
  const summary = project.derive('--check', '--entry', entry).stderr;
  const [, changed, kept] = /(\d+) parameters would change, (\d+) kept/.exec(summary).map(Number);
  const sizeBefore = sizeOf(entry);

  expect(project.derive('--write').status).toBe(0);
  expect(project.node('app/uses.mjs')).toMatchObject({ status, stdout, stderr });
  expect(runBundled(project, 'uses.mjs')).toMatchObject({ status, stdout, stderr });
  expect(project.derive('--check').status).toBe(0);

  const shares = JSON.parse(project.node('app/refusals.mjs').stdout);
  expect(JSON.parse(runBundled(project, 'refusals.mjs').stdout)).toEqual(shares);
  for (const share of shares) expect(parseInt(share)).toBeGreaterThan(0);

  const { version } = JSON.parse(readFileSync(join(installed(name), 'package.json'), 'utf8'));
  const row = [`${name} ${version}`, `${changed} of ${changed + kept}`, ...shares];
  const added = sizeOf(entry) - sizeBefore;
  const sizes = [kilobytes(sizeBefore), kilobytes(added), `${Math.round((100 * added) / sizeBefore)}%`];
  console.log(`| ${[...row, ...sizes].join(' | ')} |`);
  if (name in BUDGETS) expect(added).toBeLessThanOrEqual(BUDGETS[name]);
  // The sizes are not compared with the docs, since they vary with the versions of the minifier and zlib.
  expect(DOCUMENTED_ROWS.map((cells) => cells.slice(1, 1 + row.length))).toContainEqual(row);
});
