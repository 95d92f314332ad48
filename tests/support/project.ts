import { spawnSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';

export const ROOT = join(import.meta.dirname, '../..');

const END_TO_END_PACKAGES = join(ROOT, 'tests/end-to-end/node_modules');

/** Resolves a path in an installed package, from the end-to-end tests' node_modules or else from the root's. */
export function installed(path) {
  const own = join(END_TO_END_PACKAGES, path);
  return existsSync(own) ? own : join(ROOT, 'node_modules', path);
}

export const binOf = (name) => installed(`.bin/${name}`);

const TSC_6 = installed('typescript/bin/tsc');
// The end-to-end tests set this to TypeScript 7, and `test:release` to older ones.
export const TSC = process.env.TSC_PATH ?? TSC_6;
const TSC_FLAGS = ['--strict', '--module', 'node16', '--target', 'es2022'];

/** The packages and arguments with which `tsc` checks a copy of the main entry and of `inline`'s fast paths. */
export const SOURCE_CHECK = {
  packages: [
    '@jridgewell/remapping',
    '@jridgewell/trace-mapping',
    '@types/node',
    '@typescript-eslint/scope-manager',
    'magic-string',
    'oxc-parser',
    'get-tsconfig',
    'oxc-resolver',
  ],
  args: 'src/index.ts src/build/inline/from-syntax.ts --noEmit --skipLibCheck --types node --module preserve'.split(
    ' ',
  ),
};

/**
 * A temporary folder outside the checkout, with these files and links to these packages. It is deleted after the test.
 */
export function createProject(files = {}, packages = ['typeof-args']) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'project-')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));

  const path = (name) => join(folder, name);
  const prepared = (name) => (mkdirSync(dirname(path(name)), { recursive: true }), path(name));
  for (const [name, content] of Object.entries(files)) writeFileSync(prepared(name), content);
  for (const name of packages) {
    const target = name === 'typeof-args' ? ROOT : installed(name);
    symlinkSync(target, prepared(`node_modules/${name}`), 'junction');
  }

  const spawn = (command, args, env) =>
    spawnSync(command, args, {
      cwd: folder,
      encoding: 'utf8',
      maxBuffer: Infinity,
      env: { ...process.env, NODE_PATH: '', ...env },
    });
  const node = (...args) => spawn(process.execPath, args);
  return {
    folder,
    path,
    spawn,
    node,
    /** Copies the package in. Unlike a link, a copy cannot see the checkout's other packages. */
    install() {
      for (const name of ['dist', 'package.json'])
        cpSync(join(ROOT, name), path(`node_modules/typeof-args/${name}`), { recursive: true });
    },
    read: (name) => readFileSync(path(name), 'utf8'),
    // In so short a run, V8's optimiser takes more time from the other tests than it saves.
    cli: (...args) => node('--no-opt', join(ROOT, 'dist/cli.mjs'), ...args),
    tsc: (...args) => node(TSC, ...TSC_FLAGS, ...args),
    /** Always TypeScript 6, since the budgets for the compiler's work were measured with that version. */
    tsc6: (...args) => node(TSC_6, ...TSC_FLAGS, ...args),
  };
}

/** Runs an ES module, which may also use `require`, and gives what it prints. */
export function outputOf(source, ...flags) {
  const head =
    "import { createRequire } from 'node:module';\nconst require = createRequire(import.meta.url);\n";
  const { stdout, stderr } = createProject({ 'main.mjs': head + source }).node(...flags, 'main.mjs');
  return stderr + stdout.trim();
}

/** A prefix for a command, which makes every write to a file fail, as on a full disk. */
export const ON_FULL_DISK = ['sh', '-c', 'ulimit -f 0; exec "$@"', 'sh'];
