// `typeof-args/register` and `audit`, by each way that a version of Node has to load a file.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { installWithPeers, verdictsOf } from './support.mjs';

const TOOLS = ['tsx@4', 'c8@12'];

const DOC = '/** @param {{ by: number }|Date} value */';
const MODULES = {
  'half.mjs': `${DOC} export const half = (value) => value.by / 2;`,
  'half.cjs': `${DOC} exports.half = (value) => (require.cache[require.resolve('./half.cjs')].id, value.by / 2);`,
  'detected.js': `${DOC} export const half = (value) => value.by / 2;`,
  'plain.js': `${DOC} exports.half = (value) => value.by / 2;`,
  'passes-on.mjs': "export * from './half.mjs';",
  'passes-on-commonjs.mjs': "export * from './half.cjs';",
  'half.mts': 'export const half = (value: { by: number }) => value.by / 2;',
  'half.cts': 'function half(value: { by: number }) { return value.by / 2; } module.exports = { half };',
};
const CALLS = "console.log(half({ by: 4 })); half({ by: '4' });";
const LOADERS = {
  mjs: (name) => `import { half } from './${name}'; ${CALLS}`,
  cjs: (name) => `const { half } = require('./${name}'); ${CALLS}`,
};

/** A module for the coverage checks. One of its three functions is never called. */
const coveredWith = (type) => `${type.doc} export function first(value${type.inline}) {
  return value > 0 ? 1 : 0;
}
${type.doc} export function second(value${type.inline}) {
  return value;
}
${type.doc} export const third = (value${type.inline}) =>
  value;
`;
const testOf = (name) => `import { test } from 'node:test';
import { first, third } from './${name}';
test('covers', () => { first(1); third(2); });`;

const FILES = {
  ...MODULES,
  'covered.mjs': coveredWith({ doc: '/** @param {number} value */', inline: '' }),
  'covered.mts': coveredWith({ doc: '', inline: ': number' }),
  'covers-js.mjs': testOf('covered.mjs'),
  'covers-ts.mts': testOf('covered.mts'),
  'covers-in-worker.mjs': `import { Worker } from 'node:worker_threads';
    const worker = new Worker(new URL('worker.mjs', import.meta.url));
    worker.on('message', () => worker.terminate());`,
  'worker.mjs': `import { parentPort } from 'node:worker_threads';
    import { first } from './covered.mjs';
    parentPort.postMessage(first(1));
    setInterval(() => {}, 1000);`,
  'app.ts': `\nfunction half(value: { by: number }) { return value.by / 2; }\n${CALLS}`,
  'app.mts': `\nfunction half(value: { by: number }) { return value.by / 2; }\n${CALLS}`,
  'hooks.mjs': 'export const load = (url, context, next) => next(url, context);',
  'adds-hooks.mjs': "import { register } from 'node:module'; register('./hooks.mjs', import.meta.url);",
  // Every later hook calls the first one, so the depth of its stack shows how many hooks there are.
  'counts-hooks.cjs': `Error.stackTraceLimit = Infinity;
    require('node:module').registerHooks({
      load: (url, context, next) => ((exports.frames = new Error().stack.split('\\n').length), next(url, context)),
    });`,
  'renews-hooks.cjs': `const { registerHooks } = require('node:module');
    const counter = require('./counts-hooks.cjs');
    const framesIn = (name) => (require(name), counter.frames);
    const load = (url, context, next) => next(url, context);
    const before = framesIn('./plain.js');
    for (let round = 0; round < 20; round++) registerHooks({ load }).deregister();
    console.log(framesIn('./half.cjs') - before);`,
  'adds-compiler.cjs': `require('node:module').registerHooks({
      load(url, context, next) {
        if (!url.endsWith('/half.mjs')) return next(url, context);
        return { format: 'module', source: require('node:fs').readFileSync(new URL(url)), shortCircuit: true };
      },
    });`,
  'reads-itself.mjs': `import { readFileSync } from 'node:fs';
    ${DOC} export const half = (value) => value.by / 2;
    console.log(readFileSync(new URL(import.meta.url)).length);`,
};

const REGISTER = ['--import', 'typeof-args/register'];
const REQUIRE_REGISTER = ['--require', 'typeof-args/register'];

/** Matches the path of each version of Node in which `register` uses `registerHooks`. */
const WITH_SYNC_HOOKS = /node(22|24|26)\/bin/;

function install(folder, tarball) {
  installWithPeers(folder, tarball, TOOLS);
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, name), text);
}

function casesFor(folder, node) {
  const env = {
    ...process.env,
    PATH: dirname(node) + delimiter + process.env.PATH,
    TYPEOF_ARGS_FUNCTIONS: 'all',
  };
  const run = (...args) => spawnSync(node, args, { cwd: folder, encoding: 'utf8', env });
  const audit = (...args) => run('node_modules/typeof-args/dist/cli.mjs', 'audit', '--', node, ...args);

  function assertChecked(...args) {
    const { stdout, stderr } = run(...args);
    assert(stdout === '2\n' && stderr.includes('in half(): "value.by" must be number.'), stdout + stderr);
    return stderr;
  }

  function assertSameCoverage(argsWith) {
    const [plain, checked] = [run, audit].map((start) => {
      const { stderr } = start(...argsWith);
      const records = readFileSync(join(folder, 'coverage/lcov.info'), 'utf8').split('end_of_record');
      return { stderr, record: records.find((record) => /^SF:covered/m.test(record)) };
    });
    assert.match(plain.record, /^FNDA:0,second$/m);
    assert.match(checked.stderr, /0 of 3 checked parameters/);
    assert.equal(checked.record, plain.record);
  }

  const readsTypeScript = /strip/.test(run('-p', 'process.features.typescript').stdout);
  const loads = Object.keys(MODULES)
    .filter((name) => readsTypeScript || name.endsWith('js'))
    .flatMap((name) =>
      Object.entries(LOADERS).map(([extension, programFor]) => [
        `${name} from ${extension}`,
        () => {
          writeFileSync(join(folder, `main.${extension}`), programFor(name));
          assertChecked(...REGISTER, `main.${extension}`);
          assert.match(audit(`main.${extension}`).stderr, /received String .* at value.by\s+1 time,/);
        },
      ]),
    );

  const TSX = ['--import', 'tsx'];
  const withTsx = [
    [...TSX, ...REGISTER],
    [...REGISTER, ...TSX],
    ['node_modules/.bin/tsx', ...REGISTER],
  ].flatMap((flags) =>
    ['app.ts', 'app.mts'].map((name) => [
      [...flags, name].join(' '),
      () => assert.match(assertChecked(...flags, name), /at half \(.*app.m?ts:2:\d+\)\n.*app.m?ts:3:/),
    ]),
  );

  const C8 = ['node_modules/.bin/c8', '--reporter=lcovonly', '--extension=.mjs', '--extension=.mts', node];
  const OWN = [
    '--experimental-test-coverage',
    '--test-reporter=lcov',
    '--test-reporter-destination=coverage/lcov.info',
  ];
  const coverage = [
    [...C8, 'covers-js.mjs'],
    [...C8, 'covers-in-worker.mjs'],
    [...C8, ...TSX, 'covers-ts.mts'],
    [...OWN, '--test', 'covers-js.mjs'],
    [...OWN, '--enable-source-maps', '--test', 'covers-js.mjs'],
    [...OWN, 'covers-js.mjs'],
    ...(readsTypeScript ? [[...OWN, '--test', 'covers-ts.mts']] : []),
  ].map((args) => [args.join(' '), () => assertSameCoverage(args)]);

  const printsTheSame = () => {
    const outputs = [[], REGISTER].map((flags) => run(...flags, '-e', "require('./reads-itself.mjs')"));
    assert.equal(outputs[1].stdout + outputs[1].stderr, outputs[0].stdout + outputs[0].stderr);
  };
  const besideHooks = () => {
    writeFileSync(join(folder, 'main.mjs'), LOADERS.mjs('passes-on-commonjs.mjs'));
    assertChecked(...REGISTER, '--import', './adds-hooks.mjs', 'main.mjs');
  };
  const staysOneHook = () => {
    const { stdout, stderr } = run(
      '--require',
      './counts-hooks.cjs',
      ...REQUIRE_REGISTER,
      'renews-hooks.cjs',
    );
    assert.equal(stdout + stderr, '0\n');
  };
  const staysLastHook = () => {
    writeFileSync(join(folder, 'main.mjs'), LOADERS.mjs('half.mjs'));
    assertChecked(...REQUIRE_REGISTER, '--require', './adds-compiler.cjs', 'main.mjs');
  };
  const besideSyncHooks = [
    ['stays one hook', staysOneHook],
    ['stays the last hook', staysLastHook],
  ];
  return [
    ...loads,
    ...withTsx,
    ...coverage,
    ['prints the same', printsTheSame],
    ['beside other hooks', besideHooks],
    ...(WITH_SYNC_HOOKS.test(node) ? besideSyncHooks : []),
  ];
}

/** One named check for each version of Node. A check gives `ok` or the failure for each of its cases. */
export function registerChecks(folder, tarball, nodes) {
  function check(node) {
    if (!existsSync(folder)) install(folder, tarball);
    // With the cache that another version of Node left, this version would never load the parser.
    rmSync(join(folder, 'node_modules/.cache'), { recursive: true, force: true });
    return verdictsOf(casesFor(folder, node));
  }
  const versionOf = (node) => execFileSync(node, ['--version'], { encoding: 'utf8' }).trim();
  return Object.fromEntries(nodes.map((node) => [`register on Node ${versionOf(node)}`, () => check(node)]));
}
