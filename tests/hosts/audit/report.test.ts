// What an audit prints, writes and exits with.
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { describeFinding } from '../../../src/build/audit/report.js';
import { copyAuditExample, createAudited, LOADS_SCALE } from '../../support/audited-project.js';
import { createProject } from '../../support/project.js';

const CALLS = `${LOADS_SCALE}
for (let count = 0; count < 212; count++) scale(1);
console.log(scale(2, '3'));
console.error('done');`;

test('an annotation has one entry, and the program prints what it does without', () => {
  expect(createAudited(CALLS).audit()).toMatchObject({
    status: 1,
    stdout: '6\n',
    stderr: `done

src/duration.js:3:4  scale(): "factor" is declared number
  received undefined  212 times, first from main.js:2
  received String       1 time,  first from main.js:3

1 of 2 checked parameters was contradicted. 2 were reached.
`,
  });
});

test('--json has the shape that the docs show', () => {
  const project = createAudited(`${LOADS_SCALE}\nscale(1);`);
  project.audit('--json', 'out/report.json');
  const received = { type: 'undefined', path: '', expected: 'number', remark: null, count: 1 };
  expect(JSON.parse(project.read('out/report.json'))).toEqual({
    version: 1,
    exitCode: 0,
    complete: true,
    ...{ checked: 2, reached: 2, contradicted: 1 },
    findings: [
      {
        ...{ file: 'src/duration.js', line: 3, column: 4 },
        ...{ function: 'scale', parameter: 'factor', declared: 'number', known: false },
        received: [{ ...received, caller: { file: 'main.js', line: 2, column: 1 } }],
      },
    ],
  });
});

test('no value is in a report: neither an index nor the key of a record', () => {
  const project = createAudited(
    `/** @param {{ users: Record<string, { roles: ('a' | 'b')[] }> }} data */
    function save(data) {}
    save({ users: { secret1: { roles: ['secret2'] } } });
    save({ users: { secret3: { roles: ['a', 'secret4'] } } });`,
  );
  const { stderr } = project.audit('--json', 'report.json');
  expect(stderr).toMatch(/String \(none of the choices\) for .* at data.users\[]\.roles\[]\n +2 times/);
  expect(stderr + project.read('report.json')).not.toContain('secret');
});

test('each wrong parameter of a call is found, and with overloads, that of the nearest', () => {
  const main = `${LOADS_SCALE}
scale('1', '2');
/**
 * @overload
 * @param {string} path
 * @param {number} mode
 * @returns {void}
 * @overload
 * @param {number} descriptor
 * @param {...boolean} flags
 * @returns {void}
 */
function open() {}
open('a', null);
open(1, true, 'b');`;
  const project = createAudited(main);
  expect(project.findings().map(({ line, parameter }) => [line, parameter])).toEqual([
    [6, 'mode'],
    [10, 'flags'],
    [2, 'seconds'],
    [3, 'factor'],
  ]);
  expect(JSON.parse(project.read('report.json'))).toMatchObject({ checked: 4, reached: 4, contradicted: 3 });
});

test('with --functions public, a finding points at the declaration', () => {
  const project = createAudited(`${LOADS_SCALE}\nscale('1');`, {
    'src/duration.d.ts': '\nexport function scale(time: number, by?: number): number;',
  });
  expect(project.findings('--functions', 'public')).toMatchObject([
    { file: 'src/duration.d.ts', line: 2, column: 23, parameter: 'time' },
  ]);
});

test('a function whose text is sent to a browser gets no check', () => {
  const project = createAudited(`${LOADS_SCALE}
const page = { evaluate: (fn, value) => require('node:vm').runInNewContext(\`(\${fn})(\${value})\`) };
console.log(page.evaluate((/** @type {number} */ count) => count + 1, scale(1, 1)));`);
  expect(project.audit()).toMatchObject({ status: 0, stdout: '2\n' });
});

describe('the layout', () => {
  const kind = { type: 'String', path: '', expected: '', remark: null, count: 1200 };
  const caller = { file: 'packages/scheduler/test/integration/recurring-events.test.js', line: 120 };
  const finding = {
    ...{ file: 'packages/scheduler/src/recurrence/rules.js', line: 41, column: 12 },
    ...{ function: 'RecurrenceRule.between', parameter: 'options', declared: "'day' | ".repeat(60) },
    received: Array.from({ length: 7 }, () => ({ ...kind, caller })),
  };

  test('fits 80 columns', () => {
    const lines = describeFinding(finding, { isTTY: false }).split('\n');
    expect(lines.filter(({ length }) => length > 80)).toEqual([]);
    expect(lines[0]).toBe('packages/scheduler/src/recurrence/rules.js:41:12');
    expect(lines.at(-1)).toBe('  and 2 more, which --json lists');
  });

  test('has colour on a terminal that takes it, and nowhere else', () => {
    vi.stubEnv('FORCE_COLOR', '1');
    onTestFinished(vi.unstubAllEnvs);
    const hasColour = (stream) => describeFinding(finding, stream).includes('\x1b[');
    const terminals = [true, false].map((takes) => ({ isTTY: true, hasColors: () => takes }));
    expect([...terminals, {}].map(hasColour)).toEqual([true, false, false]);
    expect(createAudited(CALLS).audit().stderr).not.toContain('\x1b[3');
  });
});

describe('the exit code', () => {
  test.each([
    [0, `${LOADS_SCALE} scale(1, 2);`, '0 of 2 checked parameters were contradicted.'],
    [1, `${LOADS_SCALE} scale(1, 2); process.exit(7);`, 'The command failed with exit code 7.'],
    [2, LOADS_SCALE, 'No check ran. 2 parameters got a check, and the command called none'],
    [2, '', 'No function has a parameter whose type'],
  ])('is %i for %j', (status, main, text) => {
    const result = createAudited(main).audit();
    expect([result.status, result.stderr.replaceAll('\n', ' ')]).toEqual([
      status,
      expect.stringContaining(text),
    ]);
  });

  test('is 2 where the types are only in declarations, or the command drops NODE_OPTIONS', () => {
    const project = createAudited(`${LOADS_SCALE} scale(1);`, {
      'src/duration.js': 'exports.scale = () => {};',
      'src/duration.d.ts': 'export function scale(time: number): void;',
    });
    expect(project.audit()).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/--functions\spublic/),
    });
    expect(project.cli('audit', 'env', 'NODE_OPTIONS=', process.execPath, 'main.js')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('$NODE_OPTIONS'),
    });
  });

  test.each([
    ['', 'Name the command to run'],
    ['--', 'Name the command to run'],
    ['--nope -- node main.js', "Unknown option '--nope'"],
    ['--on-error warn -- node main.js', '--on-error is for derive.'],
    ['--functions some -- node main.js', '--functions must be'],
    ['--update-baseline -- node main.js', '--update-baseline needs --baseline FILE.'],
    ['--json a --baseline ./a -- node main.js', 'must name different files'],
    ['--json src -- node main.js', 'src: It is a folder.'],
    ['--json main.js/a -- node main.js', 'main.js: It is a file'],
    ['-- no-such-command', 'no-such-command: There is no such command.'],
  ])('is 2 for audit %s, and nothing is run', (args, message) => {
    const words = args.split(' ').filter(Boolean);
    expect(createAudited('console.log(1)').cli('audit', ...words)).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
  });
});

test.skipIf(process.platform === 'win32')('--json replaces no FIFO', () => {
  const project = createAudited(CALLS);
  project.spawn('mkfifo', ['pipe']);
  expect(project.audit('--json', 'pipe')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('pipe: It is not a regular file.'),
  });
});

test('a caller is found in a file whose name has parentheses', () => {
  const project = createAudited("import('./a (1).mjs'); require('./b (1).js');", {
    'a (1).mjs': "import { scale } from './src/duration.js'; scale(1);",
    'b (1).js': `${LOADS_SCALE} scale('1', 1);`,
  });
  expect(project.findings().map(({ received }) => received[0].caller.file)).toEqual([
    'b (1).js',
    'a (1).mjs',
  ]);
});

test('a file that does not parse is named', () => {
  const project = createAudited(`${LOADS_SCALE} scale(1, 2); try { require('./flow.js'); } catch {}`, {
    'flow.js': '/** @param {string} a */ opaque type Id = string;',
  });
  expect(project.audit().stderr).toContain('1 file did not parse and got no checks, such as flow.js.');
});

test('a file in which a loader has left no function to check is named', () => {
  const project = createAudited(`const load = require.extensions['.js'];
    const compiled = 'exports.scale = function () { return arguments[0]; };';
    require.extensions['.js'] = (module, path) =>
      path.endsWith('duration.js') ? module._compile(compiled, path) : load(module, path);
    ${LOADS_SCALE} scale(1);`);
  expect(project.audit().stderr.replaceAll('\n', ' ')).toContain(
    'In 1 file, such as src/duration.js, a loader has changed some functions so much that they got no checks.',
  );
});

test('the example project has the one finding that the docs show', () => {
  const project = createProject();
  copyAuditExample(project);
  const { status, stderr } = project.cli('audit', '--', 'npm', 'test');
  expect(status).toBe(1);
  expect(stderr).toContain('1 of 5 checked parameters was contradicted.');
  expect(project.read('node_modules/typeof-args/docs/audit.md')).toContain(stderr.trim());
});
