// A derived check agrees with a signature under frozen intrinsics, SES and fake timers too.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import ENVIRONMENTS from './environments.cjs';
import { comparisonCase, comparisonProgram } from '../../support/generators/derive-comparisons.js';
import { createProject } from '../../support/project.js';
import { expectPerRun } from '../../support/runs.js';

const CASES = 150;

const FILES = {
  'comparisons.cjs': comparisonProgram(fc.sample(comparisonCase, CASES)),
  'main.cjs': "console.log(JSON.stringify([false, true].flatMap(require('./comparisons.cjs').run)));",
};

test.each(ENVIRONMENTS)('under $name', ({ flags, env }) => {
  const { stdout, stderr } = createProject(FILES).spawn(process.execPath, [...flags, 'main.cjs'], env);
  expect(stderr).toBe('');
  const results = JSON.parse(stdout);
  const differing = results.filter(
    ({ derived, bySignature }) => JSON.stringify(derived) !== JSON.stringify(bySignature),
  );
  expect(differing.slice(0, 5)).toEqual([]);
  const passed = results.filter(({ derived }) => derived === 'passes').length;
  const withPath = results.filter(({ derived }) => derived.path).length;
  expectPerRun({ passed, withPath }, CASES, { passed: 6, withPath: 6.5 });
});
