// `typeof-args/register`.
import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import {
  callsOf,
  ERRORS,
  FILES,
  HALF,
  HANDED_OVER,
  THROWN,
  WARNED,
} from '../../support/annotated-program.js';
import { createProject, ROOT } from '../../support/project.js';

const registered = (project, name, env) =>
  project.spawn(process.execPath, ['--import', 'typeof-args/register', name], env);
const COMMON = {
  'main.cjs': "const { half } = require('./half.cjs');\nconsole.log(half(4));\nconsole.log(half('4'));",
  'half.cjs': HALF.replace('export const half', 'exports.half'),
};

test.each(['main.mjs', 'main.cjs'])('checks %s, and changes no file', (name) => {
  const project = createProject({ ...FILES, ...COMMON });
  expect(registered(project, name)).toMatchObject(THROWN);
  expect(registered(project, name, { TYPEOF_ARGS_ON_ERROR: 'warn' })).toMatchObject(WARNED);
  expect(project.read('half.mjs')).toBe(HALF);
});

test.each(['main.mjs', 'main.cjs'])('%s calls the error module, whose changes void the cache', (name) => {
  const errors = ERRORS.replace('export default', 'module.exports =');
  const project = createProject({ ...FILES, ...COMMON, 'package.json': '{}', 'errors.cjs': errors });
  const run = () => registered(project, name, { TYPEOF_ARGS_ON_ERROR: './errors.cjs' });
  expect(run()).toMatchObject(HANDED_OVER);
  writeFileSync(project.path('errors.cjs'), 'module.exports = {};');
  expect(run()).toMatchObject({ stdout: '', stderr: expect.stringContaining('exports no function to call') });
});

test('works by --require too', () => {
  expect(createProject(FILES).node('--require', 'typeof-args/register', 'main.mjs')).toMatchObject(THROWN);
});

test('checks all functions when it is told to', () => {
  const project = createProject({
    'a.js': `${HALF.replace('export ', '')}console.log(half(4));\nhalf('4');`,
  });
  expect(registered(project, 'a.js').status).toBe(0);
  expect(registered(project, 'a.js', { TYPEOF_ARGS_FUNCTIONS: 'all' })).toMatchObject(THROWN);
});

test('leaves node_modules alone, and a syntax error to Node', () => {
  const project = createProject({
    'main.mjs': callsOf('node_modules/half.mjs'),
    'node_modules/half.mjs': HALF,
    'broken.cjs': '/** @param {string} x */ function (',
  });
  expect(registered(project, 'main.mjs')).toMatchObject({
    stdout: '2\n2\n',
    stderr: expect.stringMatching(/^typeof-args: Nothing was checked.*\n$/),
  });
  expect(registered(project, 'broken.cjs').stderr).toContain(
    'SyntaxError: Function statements require a function name',
  );
});

test('leaves a breakpoint and a stack trace where they were', () => {
  const project = createProject({
    'a.cjs': `/** @param {number} value */ exports.fail = (value) => { throw new Error(); };
/** @param {number} value */
exports.half = function (value) {
  const result = value / 2;
  return result;
};`,
    'main.cjs': `const { fail, half } = require('./a.cjs');
const session = new (require('node:inspector').Session)();
session.connect();
session.post('Debugger.enable');
session.post('Debugger.setBreakpointByUrl', { urlRegex: 'a\\\\.cjs$', lineNumber: 4 });
session.on('Debugger.paused', ({ params: { callFrames: [{ functionName, location }] } }) =>
  console.log(functionName, location.lineNumber, location.columnNumber));
half(4);
try { fail(1); } catch ({ stack }) { console.log(stack.match(/a.cjs:\\d+:\\d+/)[0]); }`,
  });
  const [plain, checked] = [[], ['--import', 'typeof-args/register']].map((flags) =>
    project.node('--enable-source-maps', ...flags, 'main.cjs'),
  );
  expect(plain.stdout).toMatch(/half 4 \d+\na.cjs:1:64\n$/);
  expect(checked).toMatchObject({ stdout: plain.stdout, stderr: '' });
});

test('checks what a required ES module imports', () => {
  const project = createProject({ ...FILES, 'main.cjs': "require('./main.mjs');" });
  expect(registered(project, 'main.cjs')).toMatchObject(THROWN);
});

test('refuses a wrong setting', () => {
  expect(registered(createProject(FILES), 'main.mjs', { TYPEOF_ARGS_ON_ERROR: 'log' })).toMatchObject({
    stdout: '',
    stderr: expect.stringContaining(
      'TYPEOF_ARGS_ON_ERROR must be "throw", "warn" or the path of a module, such as ./errors.js.',
    ),
  });
});

test('the example project refuses its wrong call under register and after the command', () => {
  const project = createProject();
  cpSync(join(ROOT, 'examples/derive/src'), project.path('src'), { recursive: true });
  const refused = {
    stdout: expect.stringContaining('owes 8 EUR'),
    stderr: expect.stringContaining('"order.items[0].count" must be number.'),
  };
  expect(project.node('src/main.mjs').stderr).toBe('');
  expect(project.node('--import', 'typeof-args/register', 'src/main.mjs')).toMatchObject(refused);
  expect(project.cli('derive', 'src', '--out-dir', 'dist').stderr).toContain('0 kept');
  expect(project.node('dist/main.mjs')).toMatchObject(refused);
});
