// Shows that the build step's time grows in line with the size of a file, and with that of a project.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { transform } from 'typeof-args/transform';
import { round, table } from './format.mjs';
import { bestMilliseconds } from './timing.mjs';

const FOLDER = join(import.meta.dirname, '.build/project');
const COMMAND = join(import.meta.dirname, '../dist/cli.mjs');

const functionWith = (typesOf) => (number) => `export function area${number}(width, height) {
  check(arguments, ${typesOf(number)});
  return width * (height ?? width) + ${number};
}
`;

const simple = functionWith(() => "['number', 'number|null']");
const distinct = functionWith((number) => `'(width: { size${number}: number[] }, height?: number)'`);

const documented = (number) => `/** @param {Box} box */
export function area${number}(box) {
  return box.width * (box.height ?? box.width) + ${number};
}
`;

const IMPORT = "import check from 'typeof-args';";
const TYPEDEF = '/** @typedef {{ width: number, height?: number, unit: "mm"|"cm"|"m" }} Box */';

const COLUMNS = [
  { title: 'strip', mode: 'strip', functionNumber: simple },
  { title: 'inline', mode: 'inline', functionNumber: simple },
  { title: 'inline, each with a shape of its own', mode: 'inline', functionNumber: distinct },
  { title: 'derive, with one typedef', mode: 'derive', functionNumber: documented, heading: TYPEDEF },
];

function millisecondsPerMegabyte({ mode, functionNumber, heading = IMPORT }, megabytes) {
  const count = Math.round((megabytes * 1e6) / functionNumber(10_000).length);
  const source = `${heading}\n${Array.from({ length: count }, (_, number) => functionNumber(number)).join('')}`;
  const run = () => assert.equal(transform(source, { mode, filename: 'large.mjs' }).changed, count);
  return bestMilliseconds(() => run, 3) / (source.length / 1e6);
}

/** Every file takes the check from an index, which re-exports every file. */
function millisecondsPerFile(count) {
  rmSync(FOLDER, { recursive: true, force: true });
  mkdirSync(FOLDER, { recursive: true });
  const numbers = Array.from({ length: count }, (_, number) => number);
  for (const number of numbers) {
    writeFileSync(join(FOLDER, `${number}.js`), `import { check } from './index.js';\n${simple(number)}`);
  }
  writeFileSync(join(FOLDER, 'checks.js'), "export { default as check } from 'typeof-args';");
  const index = [...numbers, 'checks'].map((name) => `export * from './${name}.js';\n`);
  writeFileSync(join(FOLDER, 'index.js'), index.join(''));

  const start = performance.now();
  const { stderr } = spawnSync(process.execPath, [COMMAND, 'strip', '--check', FOLDER], { encoding: 'utf8' });
  assert(stderr.endsWith(`${count} calls would change, 0 kept.\n`));
  return (performance.now() - start) / count;
}

for (const column of COLUMNS) millisecondsPerMegabyte(column, 1);
const rows = [1, 2.5, 5, 10].map((size) => [
  `${size} MB`,
  ...COLUMNS.map((column) => round(millisecondsPerMegabyte(column, size))),
]);
console.log(table([['ms per MB', ...COLUMNS.map(({ title }) => title)], ...rows]));

const COUNTS = [1000, 2000, 4000, 8000];
console.log(
  `\n${table([
    ['files', ...COUNTS.map((count) => count.toLocaleString('en'))],
    ['ms per file', ...COUNTS.map((count) => round(millisecondsPerFile(count)))],
  ])}`,
);
