// An audit loses nothing, however the processes of its command start and end.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createAudited, LOADS_SCALE } from '../../support/audited-project.js';
import { ON_FULL_DISK, ROOT } from '../../support/project.js';

const CLI = join(ROOT, 'dist/cli.mjs');

const countsOf = (project) =>
  project.findings().flatMap(({ received }) => received.map(({ count }) => count));

function start(project, args, env) {
  const child = spawn(process.execPath, [CLI, 'audit', ...args], {
    cwd: project.folder,
    detached: true,
    env: { ...process.env, ...env },
  });
  let stderr = '';
  child.stderr.on('data', (data) => (stderr += data));
  return { child, ended: once(child, 'close').then(([status]) => ({ status, stderr })) };
}

test.each([
  ['process.exit(0)', 5000],
  ['throw new Error()', 5000],
  ["process.on('exit', () => scale(1))", 5001],
])('the count is exact after %s', (ending, count) => {
  const project = createAudited(`${LOADS_SCALE} for (let n = 0; n < 5000; n++) scale(1); ${ending};`);
  expect(countsOf(project)).toEqual([count]);
});

test('findings come from children and workers, even from those that are killed', () => {
  const project = createAudited(
    `const child = require('node:child_process').fork('part.js');
    child.on('message', () => child.kill('SIGKILL'));
    const worker = new (require('node:worker_threads').Worker)('./part.mjs');
    worker.on('message', () => worker.terminate());`,
    {
      'part.js': `${LOADS_SCALE} scale(1); scale(1); process.send(1); setInterval(() => {}, 1000);`,
      'part.mjs': `import { parentPort } from 'node:worker_threads';
        /** @param {string} text */
        const say = (text) => parentPort.postMessage(text);
        say(1); setInterval(() => {}, 1000);`,
    },
  );
  expect(countsOf(project)).toEqual([1, 2]);
});

test('a million failing calls take bounded memory, and one stack trace for each kind', () => {
  const project = createAudited(`${LOADS_SCALE}
    let traces = 0;
    Error.prepareStackTrace = () => ++traces;
    const heap = () => (gc(), process.memoryUsage().heapUsed);
    const before = heap();
    for (let count = 0; count < 1e6; count++) scale(1, count % 100 ? null : new ({ ['C' + count]: class {} })['C' + count]());
    console.log(traces, heap() - before < 2e6);`);
  const { stdout } = project.cli(
    'audit',
    '--json',
    'report.json',
    '--',
    process.execPath,
    '--expose-gc',
    'main.js',
  );
  const [{ received }] = JSON.parse(project.read('report.json')).findings;
  expect(stdout).toBe('21 true\n');
  expect(received).toHaveLength(21);
  expect(received.slice(0, 2)).toMatchObject([
    { type: 'null', count: 990_000 },
    { type: null, count: 10_000 - 19 },
  ]);
});

test.each([
  ['the audit alone', (id) => id],
  ['each process, as by a terminal', (id) => -id],
])(
  'Ctrl-C sent to %s ends the children, even one that ignores it, and prints what was found',
  async (_, targetOf) => {
    const project = createAudited(
      `require('node:child_process').spawn(process.execPath, ['stubborn.js'], { stdio: 'inherit' });`,
      {
        'stubborn.js': `${LOADS_SCALE} scale(1); process.on('SIGINT', () => {}); setTimeout(() => console.error('It outlived the audit.'), 60_000); console.log('ready');`,
      },
    );
    const flags = ['--baseline', 'known.json', '--update-baseline'];
    const { child, ended } = start(project, [...flags, '--', process.execPath, 'main.js']);
    await once(child.stdout, 'data');
    process.kill(targetOf(child.pid), 'SIGINT');
    // The pipes close only when the last process that holds them has ended.
    expect(await ended).toEqual({
      status: 130,
      stderr: expect.stringMatching(/"factor" is declared number[^]*The audit was interrupted\.\n.*\n$/),
    });

    expect(existsSync(project.path('known.json'))).toBe(false);
  },
);

test('two runs at once do not mix, and leave no file behind', async () => {
  // Each process waits until the other has made its call, so that the two audits overlap.
  const project = createAudited(`${LOADS_SCALE}
    const fs = require('node:fs');
    const [own, other] = process.argv.slice(2);
    own === 'first' ? scale('1', 1) : scale(1);
    fs.writeFileSync(own, '');
    const timer = setInterval(() => fs.existsSync(other) && clearInterval(timer), 10);`);
  mkdirSync(project.path('temporary'));
  const runs = [
    ['first', 'second'],
    ['second', 'first'],
  ].map(
    (args) =>
      start(project, ['--', process.execPath, 'main.js', ...args], { TMPDIR: project.path('temporary') })
        .ended,
  );
  const found = (await Promise.all(runs)).map(({ stderr }) => stderr.match(/"\w+"(?= is declared)/g));
  expect(found).toEqual([['"seconds"'], ['"factor"']]);
  expect(readdirSync(project.path('temporary'))).toEqual([]);
});

test("the user's NODE_OPTIONS stay, and the arguments reach the command as given", () => {
  const project = createAudited(
    'console.log(JSON.stringify([globalThis.preloaded, process.title, ...process.argv.slice(2)]));',
    {
      'set up.js': `${LOADS_SCALE} globalThis.preloaded = scale(2);`,
    },
  );
  const args = ['a b', '$HOME', '*', '', '"', '--', '--json', '--help'];
  const { stdout, stderr } = project.spawn(
    process.execPath,
    [CLI, 'audit', '--', process.execPath, 'main.js', ...args],
    {
      NODE_OPTIONS: '--require "./set up.js" --title=mine',
    },
  );
  expect(JSON.parse(stdout)).toEqual([2, 'mine', ...args]);
  expect(stderr).toContain('first from set up.js:1');
});

test('register in the command throws nothing under an audit, and counts nothing twice', () => {
  const project = createAudited(`${LOADS_SCALE} console.log(scale(2));`);
  expect(
    project.cli('audit', '--', process.execPath, '--import', 'typeof-args/register', 'main.js'),
  ).toMatchObject({
    stdout: '2\n',
    stderr: expect.stringContaining('undefined  1 time,'),
  });
});

test('a process that cannot record says so, and no baseline is written', () => {
  const project = createAudited(`${LOADS_SCALE} console.log(scale(2));`);
  const flags = ['--baseline', 'known.json', '--update-baseline'];
  const { status, stdout, stderr } = project.cli(
    'audit',
    ...flags,
    '--',
    ...ON_FULL_DISK,
    process.execPath,
    'main.js',
  );
  expect([status, stdout, existsSync(project.path('known.json'))]).toEqual([1, '2\n', false]);
  expect(stderr).toContain('A process could not record all that it found.');
});
