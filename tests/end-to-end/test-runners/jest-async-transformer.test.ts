// `typeof-args/jest`, chained with an asynchronous transformer.
import { expect, test } from 'vitest';
import jestEntry from '../../../dist/jest.mjs';
import { binOf, createProject } from '../../support/project.js';

const TRANSFORMER = "{ process: (code) => ({ code: code.replace('DIVISOR', config.divisor) }) }";
const ASYNC = `exports.createTransformer = async (config) => {
  await new Promise(setImmediate);
  return ${TRANSFORMER};
};`;
const SYNC = `exports.createTransformer = (config) => (${TRANSFORMER});`;

const PASSED = { status: 0, stderr: expect.stringContaining('1 passed') };

/** A project in `folder`, whose one test needs both the checks and the transformer. */
function createHalving(files, folder = '.') {
  const project = createProject(
    {
      'package.json': '{}',
      [`${folder}/half.js`]: '/** @param {number} value */\nexports.half = (value) => value / DIVISOR;',
      [`${folder}/half.test.js`]: `const { half } = require('./half.js');
test('halves', () => {
  expect(half(4)).toBe(2);
  expect(() => half('4')).toThrow('"value" must be number');
});`,
      ...files,
    },
    ['typeof-args', 'jest'],
  );
  const jest = (transformer) => {
    const config = {
      rootDir: project.path(folder),
      cacheDirectory: project.path('node_modules/.cache/jest'),
      transform: { '\\.js$': ['typeof-args/jest', { transformer: [transformer, { divisor: 2 }] }] },
    };
    return project.node(binOf('jest'), '--config', JSON.stringify(config));
  };
  return { ...project, jest };
}

test.each([
  ['a package', 'slow', { 'node_modules/slow/index.js': ASYNC }],
  ['a file', '<rootDir>/slow.cjs', { 'slow.cjs': ASYNC }],
  [
    'a module with a top-level await',
    './slow.mjs',
    { 'slow.mjs': `await 0; export default { createTransformer: (config) => (${TRANSFORMER}) };` },
  ],
])('%s that is created asynchronously gets the checked file', (_, name, files) => {
  expect(createHalving(files).jest(name)).toMatchObject(PASSED);
});

test('a failed creation is reported with its own error', () => {
  const files = {
    'slow.cjs': "exports.createTransformer = async () => { throw new Error('No compiler.'); };",
  };
  expect(createHalving(files).jest('./slow.cjs')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('No compiler.'),
  });
});

test("a project in another folder gets its own transformer, whatever the working directory's does", () => {
  const files = { 'own.cjs': "throw new Error('The wrong one.');", 'app/own.cjs': SYNC };
  expect(createHalving(files, 'app').jest('<rootDir>/own.cjs')).toMatchObject(PASSED);
});

test('one that only a project in another folder can find needs its absolute path, and the error gives that', () => {
  const project = createHalving({ 'app/slow.cjs': ASYNC }, 'app');
  const path = project.path('app/slow.cjs');
  expect(project.jest('<rootDir>/slow.cjs').stderr).toContain(`Give its absolute path: ${path}`);
  expect(project.jest(path)).toMatchObject(PASSED);
});

test('before any other transformer, ours is created at once, as Jest 28 needs', () => {
  expect(jestEntry.createTransformer({ transformer: 'babel-jest' })).toHaveProperty('process');
});
