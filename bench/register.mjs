// npm run bench:register
// Shows what `register` adds to the start of a large library, with a cold cache and a warm one, and what an audit
// adds to a call.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { duration, round, table } from './format.mjs';

const ROOT = join(import.meta.dirname, '..');
const FOLDER = join(import.meta.dirname, '.build/register');
const ROUNDS = 15;

const CALLS = `/** @param {number} value */
function half(value) { return value / 2; }
const [count, value] = process.argv.slice(2).map((text) => JSON.parse(text));
const start = performance.now();
for (let call = 0; call < count; call++) half(value);
const nanoseconds = ((performance.now() - start) * 1e6) / count;
gc();
console.log(JSON.stringify({ nanoseconds, heap: process.memoryUsage().heapUsed }));`;

// `register` adds no checks in node_modules, so three.js is copied out of it.
rmSync(FOLDER, { recursive: true, force: true });
mkdirSync(join(FOLDER, 'node_modules'), { recursive: true });
cpSync(join(import.meta.dirname, 'node_modules/three/src'), join(FOLDER, 'src'), { recursive: true });
const FILES = {
  'package.json': '{ "name": "three", "type": "module" }',
  'main.js': "import { Vector3 } from './src/Three.js';\nnew Vector3().setX('1');",
  'calls.js': CALLS,
};
for (const [name, text] of Object.entries(FILES)) writeFileSync(join(FOLDER, name), text);

const node = (args, env) =>
  spawnSync(process.execPath, args, { cwd: FOLDER, encoding: 'utf8', env: { ...process.env, ...env } });

function startMilliseconds(hasChecks) {
  const flags = hasChecks ? ['--import', join(ROOT, 'dist/register.mjs')] : [];
  const start = performance.now();
  const { status, stderr } = node([...flags, 'main.js'], { TYPEOF_ARGS_ON_ERROR: 'warn' });
  assert.deepEqual([status, stderr.includes('Vector3.setX()')], [0, hasChecks]);
  return performance.now() - start;
}

// The three take turns, so that a slow spell of the machine does not fall on one alone.
const rounds = Array.from({ length: ROUNDS }, () => {
  rmSync(join(FOLDER, 'node_modules/.cache'), { recursive: true, force: true });
  return { plain: startMilliseconds(false), cold: startMilliseconds(true), warm: startMilliseconds(true) };
});
const medianOf = (kind) =>
  rounds.map((times) => times[kind]).sort((first, second) => first - second)[Math.floor(ROUNDS / 2)];
const [plain, cold, warm] = ['plain', 'cold', 'warm'].map(medianOf);
const startRow = (name, time) => [
  name,
  `${round(time)} ms`,
  `${round(time - plain)} ms`,
  round((time - plain) / (cold - plain)),
];
console.log(
  table([
    ['Loading three.js', 'Time', 'Added', 'Share of cold'],
    ['Without checks', `${round(plain)} ms`, '', ''],
    startRow('`register`, cold cache', cold),
    startRow('`register`, warm cache', warm),
  ]),
);

function callRow(name, count, value) {
  const command = [process.execPath, '--expose-gc', 'calls.js', `${count}`, JSON.stringify(value)];
  const { stdout, stderr } = node([join(ROOT, 'dist/cli.mjs'), 'audit', '--', ...command]);
  assert.equal(stderr.includes(`${count.toLocaleString('en')} times`), typeof value !== 'number');
  const { nanoseconds, heap } = JSON.parse(stdout);
  return [`${count.toLocaleString('en')} ${name} calls`, duration(nanoseconds), `${round(heap / 1e6)} MB`];
}

const callRows = [
  callRow('passing', 1e6, 4),
  ...[1e4, 1e6, 1e7].map((count) => callRow('failing', count, '4')),
];
console.log(`\n${table([['Under `audit`', 'Time per call', 'Heap at the end'], ...callRows])}`);
