// Times real work in published packages, with the checks of `derive --functions public` and without.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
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

/** It prints the result, and the microseconds of the best tenth of a second after a warm-up. */
const programFor = ([, head, work]) => `${head}
const run = () => ${work};
let best = Infinity;
for (let sample = 0; sample < 15; sample++) {
  const start = performance.now();
  let count = 0;
  for (; performance.now() - start < 100; count++) run();
  best = Math.min(best, ((performance.now() - start) * 1000) / count);
}
console.log(JSON.stringify({ result: run(), time: best }));`;

const node = (...args) => execFileSync(process.execPath, args, { encoding: 'utf8', stdio: 'pipe' });

function install(name, isChecked) {
  const folder = join(ROOT, '.build/bench', `package-${name}-${isChecked ? 'checked' : 'plain'}`);
  const copy = join(folder, 'node_modules', name);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  cpSync(join(ROOT, 'node_modules', name), copy, { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{}');
  writeFileSync(join(folder, 'main.mjs'), programFor(WORK[name]));
  if (isChecked)
    node(join(ROOT, 'dist/cli.mjs'), 'derive', copy, '--functions', 'public', '--strict', '--write');
  return join(folder, 'main.mjs');
}

const rows = Object.keys(WORK).map((name) => {
  const programs = [false, true].map((isChecked) => install(name, isChecked));
  const rounds = Array.from({ length: ROUNDS }, () => programs.map((program) => JSON.parse(node(program))));
  assert.deepEqual(rounds[0][1].result, rounds[0][0].result);
  const [plain, checked] = programs.map((_, index) => Math.min(...rounds.map((each) => each[index].time)));
  return [name, WORK[name][0], `${round(plain)} µs`, `${round(checked)} µs`, (checked / plain).toFixed(2)];
});
console.log(table([['Package', 'Work', 'Unchecked', 'Checked', 'Ratio'], ...rows]));
