// Shows that the time of `functions: 'public'` is linear in the size of a package, in each way to run the build step.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as esbuild from 'esbuild';
import { rollup } from 'rollup';
import plugin from 'typeof-args/plugin';
import { transform } from 'typeof-args/transform';
import webpack from 'webpack';
import { round, table } from './format.mjs';

const DIST = join(import.meta.dirname, '../dist');
const OPTIONS = { mode: 'derive', functions: 'public' };
const PARAMETERS_PER_MODULE = 4;

const codeOf = (number) => `export function area${number}(box, scale) {
  return box.width * box.height * scale + ${number};
}
export class Shape${number} {
  constructor(name) { this.name = name; }
  move(by) { return this.next ? this.next.move(by) : this[this.name](area${number}, area${number}(this, by)); }
}
`;

const declarationsOf = (number) => `export function area${number}(box: Box, scale: number): number;
export class Shape${number} { constructor(name: string); move(by: number): number }
`;

const BOX = 'export interface Box { width: number; height: number }\n';

/**
 * Writes `count` modules, an index that re-exports them, and one file of declarations. With `isBundled`, the index
 * holds all the modules itself.
 */
function writePackage(count, isBundled) {
  const folder = join(import.meta.dirname, `.build/public-${count}-${isBundled}`);
  const numbers = Array.from({ length: count }, (_, number) => number);
  const modules = isBundled ? [] : numbers.map((number) => [`${number}.js`, codeOf(number)]);
  const files = {
    ...Object.fromEntries(modules),
    'index.js': numbers
      .map((number) =>
        isBundled ? codeOf(number) : `export { area${number}, Shape${number} } from './${number}.js';\n`,
      )
      .join(''),
    'index.d.ts': BOX + numbers.map(declarationsOf).join(''),
    'package.json': '{ "name": "shapes", "type": "module", "exports": "./index.js" }',
    'tsconfig.json': '{ "compilerOptions": { "strict": true } }',
  };
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  const paths = Object.keys(files)
    .filter((name) => name.endsWith('.js'))
    .map((name) => join(folder, name));
  return { folder, paths, entry: join(folder, 'index.js'), count };
}

const node = (args, env) =>
  spawnSync(process.execPath, args, { encoding: 'utf8', env: { ...process.env, ...env } });

function runCommand({ folder, count }) {
  const { stderr } = node([join(DIST, 'cli.mjs'), 'derive', folder, '--functions', 'public', '--check']);
  assert(stderr.endsWith(`${count * PARAMETERS_PER_MODULE} parameters would change, 0 kept.\n`));
}

const assertChecked = (code, { count }) => assert(code.includes(`Shape${count - 1}.move`));

const HOSTS = {
  'The command': runCommand,
  'The command, on one bundled file': runCommand,
  '`transform`, for each file'({ paths, count }) {
    const changed = paths.map(
      (filename) => transform(readFileSync(filename, 'utf8'), { ...OPTIONS, filename }).changed,
    );
    assert.equal(
      changed.reduce((sum, each) => sum + each),
      count * PARAMETERS_PER_MODULE,
    );
  },
  '`register`'({ entry }) {
    const program = `import(${JSON.stringify(entry)}).then(({ area0 }) => area0())`;
    const { stderr } = node(['--import', join(DIST, 'register.mjs'), '-e', program], {
      TYPEOF_ARGS_FUNCTIONS: 'public',
    });
    assert(stderr.includes('in area0()'));
  },
  async Rollup(built) {
    const bundle = await rollup({ input: built.entry, plugins: [plugin.rollup(OPTIONS)] });
    assertChecked((await bundle.generate({})).output[0].code, built);
  },
  async esbuild(built) {
    const options = {
      entryPoints: [built.entry],
      bundle: true,
      format: 'esm',
      write: false,
      plugins: [plugin.esbuild(OPTIONS)],
    };
    assertChecked((await esbuild.build(options)).outputFiles[0].text, built);
  },
  async webpack(built) {
    const path = join(built.folder, '.out');
    const config = { mode: 'none', entry: built.entry, output: { path }, plugins: [plugin.webpack(OPTIONS)] };
    await new Promise((resolve) => webpack(config, resolve));
    assertChecked(readFileSync(join(path, 'main.js'), 'utf8'), built);
  },
};

const COUNTS = [300, 1000, 3000];

const rows = [];
for (const [name, run] of Object.entries(HOSTS)) {
  const isBundled = name.includes('bundled');
  await run(writePackage(50, isBundled));
  const row = [name];
  for (const count of COUNTS) {
    const built = writePackage(count, isBundled);
    const start = performance.now();
    await run(built);
    row.push(round((performance.now() - start) / count));
  }
  rows.push(row);
}
console.log(table([['ms per module', ...COUNTS.map((count) => count.toLocaleString('en'))], ...rows]));
