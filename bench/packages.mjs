// Times real work in published packages, with the checks of `derive --functions public` and without.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { round, table } from './format.mjs';

const ROOT = join(import.meta.dirname, '..');
const ROUNDS = 5;

const page = JSON.stringify(readFileSync(join(ROOT, 'docs/types.md'), 'utf8'));
const styles = JSON.stringify(readFileSync(join(ROOT, 'examples/playground/style.css'), 'utf8'));
const manifest = readFileSync(join(ROOT, 'package.json'), 'utf8');

/** For each package: what is timed, its import, and an expression that does the work once. */
const WORK = {
  marked: ['Parse a page of these docs', "import { marked } from 'marked';", `marked.parse(${page})`],
  'markdown-it': [
    'Render the same page',
    "import MarkdownIt from 'markdown-it'; const parser = new MarkdownIt();",
    `parser.render(${page})`,
  ],
  yaml: [
    'Write a manifest, and parse it',
    `import { parse, stringify } from 'yaml'; const data = ${manifest};`,
    'parse(stringify(data))',
  ],
  postcss: [
    'Parse a style sheet, change and print it',
    `import postcss from 'postcss';
    const processor = postcss([{ postcssPlugin: 'prefix', Rule: (rule) => void rule.walkDecls('color', (each) => { each.prop = 'fill'; }) }]);`,
    `processor.process(${styles}, { from: undefined }).css`,
  ],
  semver: [
    'Sort 100 versions, and pick by a range',
    `import semver from 'semver';
    const versions = Array.from({ length: 100 }, (_, index) => \`\${(index * 7) % 5}.\${(index * 3) % 11}.\${index}\`);`,
    "semver.maxSatisfying(semver.sort([...versions]), '^2.3.0 || >=3.1.0 <4')",
  ],
  luxon: [
    'Parse a date, add to it and format it',
    "import { DateTime } from 'luxon';",
    "DateTime.fromISO('2024-02-29T10:00', { zone: 'utc' }).plus({ months: 13 }).startOf('week').toFormat('yyyy LLL dd')",
  ],
};

/**
 * A program that prints the result and the best time, in microseconds, of each module that it is given. The modules
 * take short turns in one process, so that a slow spell of the machine affects all alike.
 */
const TIMER = `const runs = await Promise.all(process.argv.slice(1).map(async (url) => (await import(url)).run));
const times = runs.map(() => Infinity);
for (let turn = 0; turn < 60; turn++) {
  runs.forEach((run, index) => {
    const start = performance.now();
    let count = 0;
    for (; performance.now() - start < 30; count++) run();
    times[index] = Math.min(times[index], ((performance.now() - start) * 1000) / count);
  });
}
console.log(JSON.stringify({ results: runs.map((run) => run()), times }));`;

const node = (...args) => execFileSync(process.execPath, args, { encoding: 'utf8', stdio: 'pipe' });

function install(name, isChecked) {
  const [, head, work] = WORK[name];
  const folder = join(import.meta.dirname, '.build', `package-${name}-${isChecked ? 'checked' : 'plain'}`);
  const copy = join(folder, 'node_modules', name);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  cpSync(join(import.meta.dirname, 'node_modules', name), copy, { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{}');
  writeFileSync(join(folder, 'main.mjs'), `${head}\nexport const run = () => ${work};`);
  if (isChecked)
    node(join(ROOT, 'dist/cli.mjs'), 'derive', copy, '--functions', 'public', '--strict', '--write');
  return pathToFileURL(join(folder, 'main.mjs')).href;
}

const rows = Object.keys(WORK).map((name) => {
  const programs = [false, true].map((isChecked) => install(name, isChecked));
  const time = () => JSON.parse(node('--input-type=module', '-e', TIMER, ...programs));
  const rounds = Array.from({ length: ROUNDS }, time);
  assert.deepEqual(...rounds[0].results);
  const ratioOf = ({ times }) => times[1] / times[0];
  const [plain, checked] = rounds.sort((one, other) => ratioOf(one) - ratioOf(other))[(ROUNDS - 1) / 2].times;
  return [name, WORK[name][0], `${round(plain)} µs`, `${round(checked)} µs`, (checked / plain).toFixed(2)];
});
console.log(table([['Package', 'Work', 'Unchecked', 'Checked', 'Ratio'], ...rows]));
