// Installs the packed package outside the checkout, and runs cases.cjs against it in every runtime.
// An argument picks the checks whose names hold it.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { CHROMIUM_FLAGS, findBrowser, pageOf, serve } from '../browser/support.mjs';
import { checkOverride, checkShims } from './aliases.mjs';
import ENVIRONMENTS from './environments.cjs';
import { PROGRAMS } from './programs.mjs';
import { registerChecks } from './register.mjs';
import { checkVitestCache } from './vitest-cache.mjs';

const HERE = import.meta.dirname;
const ROOT = join(HERE, '../..');
const tool = (path) => join(HERE, 'node_modules', path);
const nodeOf = (major) => tool(`node${major}/bin/node`);

/** Node's hooks differ from one of these to the next. */
const REGISTER_VERSIONS = ['20.19', 20, '22.15', '22.18', 22, '24.4', 24, 26];

const runWith = (env, cwd, command, ...args) =>
  execFileSync(command, args, {
    cwd,
    encoding: 'utf8',
    stdio: 'pipe',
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

function inNode(major, folder) {
  const node = nodeOf(major);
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
    return await page.evaluate('window.lines');
  } finally {
    await browser?.close();
    server.close();
  }
}

/** Other tools bring these versions, and npm refuses to install beside an optional peer that is out of range. */
function checkOldPeers(folder, tarball) {
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  writeFileSync(join(folder, 'a.js'), "require('typeof-args')([], []);");
  const others = ['unplugin@1', 'magic-string@0.25', 'oxc-parser', '@typescript-eslint/scope-manager'];
  run(folder, 'npm', 'install', '--no-audit', ...others);
  run(folder, 'npm', 'install', '--no-audit', tarball);
  const strip = () => run(folder, process.execPath, 'node_modules/typeof-args/dist/cli.mjs', 'strip', 'a.js');
  assert.throws(strip, /"magic-string". Version 0.25.\d+ is too old/);
  run(folder, 'npm', 'install', '--no-audit', 'magic-string@0.30.0');
  assert.equal(strip(), '');
  return ['ok'];
}

function onOldestTypeScript() {
  const env = { TSC_PATH: tool('typescript5/bin/tsc') };
  const vitest = ['vitest', 'run', '--project=end-to-end', 'inferred-types', '--reporter=json'];
  let output;
  try {
    output = runWith(env, ROOT, 'npx', ...vitest);
  } catch (error) {
    output = error.stdout;
  }
  const [{ assertionResults }] = JSON.parse(output).testResults;
  return assertionResults.map(({ status, title, failureMessages }) =>
    status === 'passed' ? 'ok' : `${title}: ${failureMessages}`,
  );
}

if (!existsSync(tool('node26'))) run(HERE, 'npm', 'ci');
const scratch = mkdtempSync(join(tmpdir(), 'runtimes-'));
try {
  run(ROOT, 'npm', 'pack', '--pack-destination', scratch);
  const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  const tarball = join(scratch, `typeof-args-${version}.tgz`);
  const packed = install(join(scratch, 'packed'), tarball);

  const checks = {
    'TypeScript 5.4': onOldestTypeScript,
    ...inNode(20, packed),
    ...inNode(22, packed),
    ...inNode(24, packed),
    'Node, no eval': () => byBoth(packed, process.execPath, '--disallow-code-generation-from-strings'),
    Bun: () => byBoth(packed, tool('.bin/bun')),
    Deno: () =>
      byBoth(packed, tool('.bin/deno'), 'run', '--allow-read', '--allow-env=NODE_ENV,INSIST_IN_PROD'),
    Jest: () =>
      JSON.parse(
        run(packed, process.execPath, tool('jest/bin/jest.js'), '--runInBand', '--testRegex=jest.test.cjs'),
      ),
    Chromium: () => inBrowser(packed, { executablePath: findBrowser('CHROMIUM_PATH'), args: CHROMIUM_FLAGS }),
    Firefox: () => inBrowser(packed, { browser: 'firefox', executablePath: findBrowser('FIREFOX_PATH') }),
    // This one takes the last commit, and builds it.
    'Node, from a git URL': () =>
      byBoth(install(join(scratch, 'cloned'), `git+${pathToFileURL(ROOT)}`), process.execPath),
    'Node, as typeof-arguments': () => {
      run(packed, 'npm', 'install', '--no-audit', `typeof-arguments@file:${tarball}`);
      const swapped = PROGRAMS['require.cjs'].replace("'typeof-args'", "'typeof-arguments'");
      return JSON.parse(run(packed, process.execPath, '-e', swapped));
    },
    'Node, as an override': () => checkOverride(join(scratch, 'override'), tarball),
    'Node, beside old peers': () => checkOldPeers(join(scratch, 'old-peers'), tarball),
    ...registerChecks(join(scratch, 'register'), tarball, REGISTER_VERSIONS.map(nodeOf)),
    'Vitest 4, with its cache': () => checkVitestCache(join(scratch, 'vitest4'), tarball, 4, nodeOf(24)),
    'Vitest 5, with its cache': () => checkVitestCache(join(scratch, 'vitest5'), tarball, 5, nodeOf(24)),
    'Node, behind shims': () => checkShims(join(scratch, 'shims'), tarball),
  };

  for (const [name, linesOf] of Object.entries(checks)) {
    if (!name.includes(process.argv[2] ?? '')) continue;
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
