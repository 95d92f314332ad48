// Installs the packed package outside the checkout, and runs cases.cjs against it in every runtime.
//   --release        also on the other supported versions of Node, TypeScript and Vitest, on the oldest peers, and
//                    from a git URL
//   --tarball FILE   test this tarball instead of packing one
//   WORD             run only the checks whose names contain WORD
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { CHROMIUM_FLAGS, findBrowser, pageOf, serve } from '../end-to-end/browser/support.mjs';
import ENVIRONMENTS from '../end-to-end/environments/environments.cjs';
import { checkOverride, checkShims } from './aliases.mjs';
import { checkPlayground } from './playground.mjs';
import { PROGRAMS } from './programs.mjs';
import { checkReadme } from './readme.mjs';
import { registerChecks } from './register.mjs';
import { checkVitestCache } from './vitest-cache.mjs';

const ROOT = join(import.meta.dirname, '../..');
const MANIFEST = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
const GIT_URL = `git+${pathToFileURL(ROOT)}`;

const tool = (path) => join(import.meta.dirname, 'node_modules', path);
const otherVersion = (path) => join(import.meta.dirname, 'versions/node_modules', path);
const NODE_24 = tool('node24/bin/node');
const otherNode = (version) => otherVersion(`node${version}/bin/node`);

/** Node's module hooks behave differently in each of these versions. */
const REGISTER_VERSIONS = ['20.19', 20, '22.15', '22.18', 22, '24.4', 26];

const runWith = (env, cwd, command, ...args) =>
  execFileSync(command, args, {
    cwd,
    encoding: 'utf8',
    stdio: 'pipe',
    maxBuffer: Infinity,
    env: { ...process.env, DENO_NO_UPDATE_CHECK: '1', ...env },
  });
const run = (...words) => runWith({}, ...words);

function install(folder, source) {
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  run(folder, 'npm', 'install', '--no-audit', source);
  assert(!existsSync(join(folder, 'node_modules/oxc-parser')), 'An optional peer was installed.');
  for (const [name, text] of Object.entries(PROGRAMS)) writeFileSync(join(folder, name), text);
  return folder;
}

const byBothWith = (env, folder, ...command) =>
  ['require.cjs', 'import.mjs'].flatMap((name) => JSON.parse(runWith(env, folder, ...command, name)));
const byBoth = (...words) => byBothWith({}, ...words);

function inNode(major, node, folder) {
  return Object.fromEntries([
    [`Node ${major}`, () => byBoth(folder, node)],
    ...ENVIRONMENTS.map(({ name, flags, env }) => [
      `Node ${major}, ${name}`,
      () => byBothWith(env, folder, node, ...flags),
    ]),
  ]);
}

async function inBrowser(folder, options) {
  const { launch } = await import('puppeteer-core');
  const builds = ['typeof-arguments', 'insist', 'dta'].map(
    (name) => `node_modules/typeof-args/dist/${name}.js`,
  );
  const server = await serve(folder, {
    '/strict.html': `${pageOf(...builds, 'cases.cjs')}<script type="module" src="page.mjs"></script>`,
  });
  let browser;
  try {
    browser = await launch({ ...options, timeout: 120_000 });
    const page = await browser.newPage();
    page.on('pageerror', (error) => console.error(error));
    await page.goto(`${server.origin}/strict.html`);
    const lines = await page.evaluate('window.lines');
    return [...lines, ...(await checkPlayground(page, folder))];
  } finally {
    await browser?.close();
    server.close();
  }
}

/** Runs end-to-end tests with another `tsc` than the newest. */
function onTypeScript(tsc, ...filters) {
  const vitest = ['vitest', 'run', '--project=end-to-end', ...filters, '--reporter=json'];
  let output;
  try {
    output = runWith({ TSC_PATH: tsc }, ROOT, 'npx', ...vitest);
  } catch (error) {
    output = error.stdout;
  }
  return JSON.parse(output)
    .testResults.flatMap(({ assertionResults }) => assertionResults)
    .map(({ status, title, failureMessages }) =>
      status === 'passed' ? 'ok' : `${title}: ${failureMessages}`,
    );
}

const everydayChecks = (folderFor, tarball, packed) => ({
  'The readme, from a tarball': () => checkReadme(folderFor('readme'), tarball),
  ...inNode(24, NODE_24, packed),
  'Node, no eval': () => byBoth(packed, process.execPath, '--disallow-code-generation-from-strings'),
  Bun: () => byBoth(packed, tool('.bin/bun')),
  Deno: () => byBoth(packed, tool('.bin/deno'), 'run', '--allow-read', '--allow-env=NODE_ENV,INSIST_IN_PROD'),
  Jest: () => {
    const jest = join(ROOT, 'tests/end-to-end/node_modules/jest/bin/jest.js');
    return JSON.parse(run(packed, process.execPath, jest, '--runInBand', '--testRegex=jest.test.cjs'));
  },
  Chromium: () => inBrowser(packed, { executablePath: findBrowser('CHROMIUM_PATH'), args: CHROMIUM_FLAGS }),
  Firefox: () => inBrowser(packed, { browser: 'firefox', executablePath: findBrowser('FIREFOX_PATH') }),
  'Node, as typeof-arguments': () => {
    run(packed, 'npm', 'install', '--no-audit', `typeof-arguments@file:${tarball}`);
    const swapped = PROGRAMS['require.cjs'].replace("'typeof-args'", "'typeof-arguments'");
    return JSON.parse(run(packed, process.execPath, '-e', swapped));
  },
  'Node, as an override': () => checkOverride(folderFor('override'), tarball),
  'Node, behind shims': () => checkShims(folderFor('shims'), tarball),
  ...registerChecks(folderFor('register'), tarball, [NODE_24]),
  'Vitest 5, with its cache': () => checkVitestCache(folderFor('vitest5'), tarball, 5, NODE_24),
});

const OLDEST_PEERS = Object.entries(MANIFEST.peerDependencies).map(
  ([name, range]) => `${name}@${range.replace('>=', '')}`,
);

const releaseChecks = (folderFor, tarball, packed) => ({
  // These two install and build the last commit, so they do not see uncommitted work.
  'Node, from a git URL': () => byBoth(install(folderFor('cloned'), GIT_URL), process.execPath),
  'The readme, from a git URL': () => checkReadme(folderFor('readme-cloned'), GIT_URL),
  'The readme, on the oldest peers': () => checkReadme(folderFor('oldest-peers'), tarball, OLDEST_PEERS),
  'TypeScript 5.4': () => onTypeScript(otherVersion('typescript5/bin/tsc'), 'inferred-types'),
  'TypeScript 6': () => onTypeScript(join(ROOT, 'node_modules/typescript/bin/tsc'), 'compilers/'),
  ...inNode(20, otherNode(20), packed),
  ...inNode(22, otherNode(22), packed),
  ...registerChecks(folderFor('register'), tarball, REGISTER_VERSIONS.map(otherNode)),
  'Vitest 4, with its cache': () => checkVitestCache(folderFor('vitest4'), tarball, 4, NODE_24),
});

function pack(folder) {
  run(ROOT, 'npm', 'pack', '--pack-destination', folder);
  return join(folder, `typeof-args-${MANIFEST.version}.tgz`);
}

const { values: options, positionals } = parseArgs({
  options: { release: { type: 'boolean' }, tarball: { type: 'string' } },
  allowPositionals: true,
});
for (const folder of ['../end-to-end', '.', ...(options.release ? ['versions'] : [])]) {
  const path = join(import.meta.dirname, folder);
  if (!existsSync(join(path, 'node_modules'))) run(path, 'npm', 'ci');
}

const scratch = mkdtempSync(join(tmpdir(), 'runtimes-'));
try {
  const folderFor = (name) => join(scratch, name);
  const tarball = options.tarball ? resolve(options.tarball) : pack(scratch);
  const packed = install(folderFor('packed'), tarball);
  const checks = {
    ...everydayChecks(folderFor, tarball, packed),
    ...(options.release && releaseChecks(folderFor, tarball, packed)),
  };

  for (const [name, linesOf] of Object.entries(checks)) {
    if (!name.includes(positionals[0] ?? '')) continue;
    const lines = await Promise.resolve()
      .then(linesOf)
      .catch((error) => [error.message]);
    const failures = lines?.length ? lines.filter((line) => line !== 'ok') : ['No case ran.'];
    console.log(
      `${name}: ${failures.length ? `FAILED\n${failures.join('\n')}` : `${lines.length} cases passed`}`,
    );
    if (failures.length) process.exitCode = 1;
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
