// Each coverage tool gives the same counts with the checks as without: for lines, functions and branches.
import { appendFileSync, rmSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { binOf } from '../../support/project.js';
import { createTestedLibrary } from './tested-library.js';

const LCOV = 'coverage/lcov.info';

/**
 * Blurs the counts of the getter that a compiler may emit for the export `Unit`, since a check reads that export too.
 */
const withoutGetterCounts = (record) =>
  record.includes('SF:src/unit') ?
    record.replace(/^((?:BR)?DA:1,(?:\d+,)*|FNDA:(?=\d+,(?:get|Unit)$))[1-9]\d*/gm, '$1some')
  : record;

function coverageOf(project, [command, ...args], env) {
  rmSync(project.path(LCOV), { force: true });
  const { stdout, stderr } = project.spawn(command, args, env);
  const records = project.read(LCOV).split('end_of_record');
  const lcov = records.filter((record) => /^SF:src/m.test(record)).map(withoutGetterCounts);
  return { output: stdout + stderr, lcov: lcov.join('') };
}

function expectSame(plain, checked, sign) {
  expect(plain.lcov).toMatch(/^FNDA:0,parse$/m);
  expect(checked.output).toContain(sign);
  expect(checked.output).not.toContain('coverage profile');
  expect(checked.lcov).toBe(plain.lcov);
}

const audited = (command, ...flags) => [
  process.execPath,
  'node_modules/typeof-args/dist/cli.mjs',
  'audit',
  ...flags,
  '--',
  ...command,
];
const REPORTED = '4 of 8 checked parameters';
const WARNED = '"factor" must be number';

describe('c8', () => {
  const c8 = [binOf('c8'), '--reporter=lcovonly'];

  test.each([
    ['node:test', 'js'],
    ['mocha', 'js'],
    ['tsx, as ES modules', 'ts'],
    ['tsx, as CommonJS', 'ts'],
  ])('under %s', (runner, extension) => {
    const project = createTestedLibrary(runner, extension);
    // Mocha runs in one process here. In parallel, the number of times that each module is loaded would vary.
    const command = [...c8, ...(runner === 'mocha' ? [binOf('mocha')] : project.command)];
    expectSame(coverageOf(project, command), coverageOf(project, audited(command)), REPORTED);
  });

  test.each([
    ['tsx', 'typeof-args/register'],
    ['typeof-args/register', 'tsx'],
  ])('with --import %s --import %s', (...imports) => {
    const project = createTestedLibrary('tsx, as ES modules', 'ts');
    const run = (names) =>
      coverageOf(project, [...c8, 'node', ...names.flatMap((name) => ['--import', name]), 'test/a.test.ts'], {
        TYPEOF_ARGS_ON_ERROR: 'warn',
      });
    expectSame(run(['tsx']), run(imports), WARNED);
  });
});

const NODE_COVERAGE_FLAGS = [
  '--experimental-test-coverage',
  '--test-reporter=lcov',
  `--test-reporter-destination=${LCOV}`,
];

describe("Node's own coverage", () => {
  test.each([
    ['under --test', ['--test', 'test/a.test.js']],
    ['of one process', ['test/a.test.js']],
  ])('%s', (_, args) => {
    const project = createTestedLibrary('node:test', 'js');
    project.spawn('mkdir', ['coverage']);
    const command = [process.execPath, ...NODE_COVERAGE_FLAGS, ...args];
    const [plain, checked] = [command, audited(command)].map((each) => coverageOf(project, each));
    expectSame(plain, checked, 'checked parameters were contradicted');
  });
});

const WORK = "import { unscaled } from './src/duration.js'; unscaled();";
const BUSY_WORKER = `${WORK}
  import { parentPort } from 'node:worker_threads';
  parentPort.postMessage('done');
  setInterval(() => {}, 1000);`;
const afterWorker = (statement) => `import { Worker } from 'node:worker_threads';
  const worker = new Worker('./worker.js').once('message', () => ${statement});`;

describe.each([
  ['a worker that outlasts the main thread', afterWorker('worker.unref()')],
  ['a worker that runs at process.exit()', afterWorker('process.exit()')],
  [
    'a worker that ends before its process is killed',
    `import { execSync } from 'node:child_process';
    ${afterWorker('worker.terminate().then(() => execSync(`kill -9 ${process.pid}`))')}`,
  ],
  ['a process that ends itself by a signal', `${WORK} process.kill(process.pid, 'SIGTERM');`],
])('%s', (_, main) => {
  test.each([
    ['c8', [binOf('c8'), '--reporter=lcovonly', process.execPath]],
    ['node:test', [process.execPath, '--test', ...NODE_COVERAGE_FLAGS]],
  ])('under %s', (_, runner) => {
    const project = createTestedLibrary('node:test', 'js');
    project.spawn('mkdir', ['coverage']);
    writeFileSync(project.path('main.js'), main);
    writeFileSync(project.path('worker.js'), BUSY_WORKER);
    const command = [...runner, 'main.js'];
    expectSame(coverageOf(project, command), coverageOf(project, audited(command)), 'received undefined');
  });
});

const CONFIGURED_RUNNERS = [
  'Vitest',
  'Vitest, with Istanbul',
  'babel-jest',
  'ts-jest',
  '@swc/jest',
  'babel-jest, with V8',
  'ts-jest, with V8',
  '@swc/jest, with V8',
];

describe.each(['js', 'ts'])('in %s', (extension) => {
  test.each(CONFIGURED_RUNNERS)('%s', (runner) => {
    const [plain, checked] = [false, true].map((hasChecks) => {
      const project = createTestedLibrary(runner, extension, hasChecks);
      return coverageOf(project, [...project.command, ...project.coverageFlags]);
    });
    expectSame(plain, checked, WARNED);
  });
});

test('under babel-jest, a statement has its columns too', () => {
  const [plain, checked] = [false, true].map((hasChecks) => {
    const project = createTestedLibrary('babel-jest', 'ts', hasChecks);
    const [command, ...args] = project.command;
    project.spawn(command, [...args, '--coverage', '--coverageReporters=json']);
    const { statementMap, branchMap } = JSON.parse(project.read('coverage/coverage-final.json'))[
      project.path('src/duration.ts')
    ];
    return { starts: Object.values(statementMap).map(({ start }) => start), branchMap };
  });
  expect(plain.starts).toContainEqual({ line: 19, column: 2 });
  expect(checked).toEqual(plain);
});

/** A generator, a default value and `toJSON`: each needs its own way to tell the package's calls from a user's. */
const OTHER_FORMS = `
export function* steps(count: number) {
  yield count;
}

export function pad(width: number = 2) {
  return width;
}

export class Stamp {
  toJSON(digits: number) {
    return digits;
  }
}

JSON.stringify([...steps(pad()), new Stamp(), new Stamp().toJSON(pad(1))]);
`;

describe('with marks on the calls that the package makes itself', () => {
  test.each(CONFIGURED_RUNNERS)('%s', (runner) => {
    const options = { functions: 'public', entries: ['src/duration.ts', 'src/unit.ts'] };
    const [plain, checked] = [false, true].map((hasChecks) => {
      const project = createTestedLibrary(runner, 'ts', hasChecks, options);
      appendFileSync(project.path('src/duration.ts'), OTHER_FORMS);
      return coverageOf(project, [...project.command, ...project.coverageFlags]);
    });
    expectSame(plain, checked, WARNED);
    expect(checked.output).not.toContain('Received undefined');
  });

  test.each([
    ['node:test', 'js'],
    ['tsx, as ES modules', 'ts'],
    ['tsx, as CommonJS', 'ts'],
  ])('c8 under %s', (runner, extension) => {
    const project = createTestedLibrary(runner, extension);
    const command = [binOf('c8'), '--reporter=lcovonly', ...project.command];
    const entries = ['duration', 'unit'].flatMap((name) => ['--entry', `src/${name}.${extension}`]);
    const checked = coverageOf(project, audited(command, '--functions', 'public', ...entries));
    expectSame(coverageOf(project, command), checked, 'received String');
    expect(checked.output).not.toContain('received undefined');
  });
});
