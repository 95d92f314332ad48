// `register` with TYPEOF_ARGS_FUNCTIONS=public.
import { expect, test } from 'vitest';
import { createProject } from '../../../support/project.js';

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
