// `register` with TYPEOF_ARGS_FUNCTIONS=public.
import { expect, test } from 'vitest';
import { createProject } from '../../support/project.js';
import { IN_COMMONJS, IN_ES_MODULES, USER_CALLS, USER_SEES } from '../../support/self-calling-package.js';

const CODE = 'exports.pad = (a) => a;';
const TYPES = 'export function pad(text: string): string;';
const json = (fields) => JSON.stringify({ name: '@my/lib', ...fields });

const run = (env) =>
  createProject({
    'package.json': json({ main: 'dist/index.js' }),
    'src/a.cjs': CODE,
    'src/index.mjs': "export { pad } from './a.cjs'; export const up = (a) => a;",
    'api.d.ts': `${TYPES} export function up(by: number): void;`,
    'main.mjs': "import { pad, up } from './src/index.mjs'; pad(1); up('a');",
  }).spawn(process.execPath, ['--import', 'typeof-args/register', 'main.mjs'], {
    TYPEOF_ARGS_ON_ERROR: 'warn',
    ...env,
  });

test('checks the entries that it is told of', () => {
  const { stderr } = run({
    TYPEOF_ARGS_FUNCTIONS: 'public',
    TYPEOF_ARGS_ENTRIES: 'src/index.mjs=api.d.ts,src/a.cjs',
  });
  expect(stderr.match(/^typeof-args: .*/gm)).toEqual([
    expect.stringContaining('in pad()'),
    expect.stringContaining('in up()'),
  ]);
});

test('names an entry that is missing', () => {
  expect(run({ TYPEOF_ARGS_FUNCTIONS: 'public' })).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/dist.index\.js: There is no such file/),
  });
});

test('says that nothing was checked', () => {
  expect(run({})).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^typeof-args: Nothing was checked\. .*\n$/),
  });
});

test.each([
  ['CommonJS', IN_COMMONJS, "import lib from './index.js';"],
  ['ES modules', IN_ES_MODULES, "import * as lib from './index.mjs';"],
])("lets the package's own calls pass in %s, from its cache too, and after the command", (_, files, head) => {
  const project = createProject({ ...files, 'main.mjs': `${head}\n${USER_CALLS}` });
  const run = (...flags) =>
    project.spawn(process.execPath, [...flags, 'main.mjs'], { TYPEOF_ARGS_FUNCTIONS: 'public' }).stdout;
  const register = ['--import', 'typeof-args/register'];
  expect([run(...register), run(...register)]).toEqual([USER_SEES, USER_SEES]);
  project.cli('derive', '.', '--functions', 'public', '--on-error', 'warn', '--write');
  expect([run(), run(...register)]).toEqual(['[5]\n', USER_SEES]);
});

test('an audit reports the calls of its tests, and none of the package', () => {
  const project = createProject({ ...IN_COMMONJS, 'main.js': "require('./index.js').label(5);" });
  const audit = (...args) => project.cli('audit', '--functions', 'public', '--', process.execPath, ...args);
  expect(audit('main.js')).toMatchObject({ status: 0, stderr: expect.stringContaining('0 of 2 checked') });
  expect(audit('-e', "require('./main.js'); require('./index.js').pad(5);")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/received Number +1 time\b/),
  });
});
