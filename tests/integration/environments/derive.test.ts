// A derived check agrees with a signature under frozen intrinsics, SES and fake timers too.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import ENVIRONMENTS from '../../runtimes/environments.cjs';
import { createProject } from '../../support/project.js';
import { twinCase, twinProgram } from '../../support/generators/derive-comparisons.js';

const CASES = 150;

const FILES = {
  'twins.cjs': twinProgram(fc.sample(twinCase, CASES)),
  'main.cjs': "console.log(JSON.stringify([false, true].flatMap(require('./twins.cjs').run)));",
};

test.each(ENVIRONMENTS)('under $name', ({ flags, env }) => {
  const { stdout, stderr } = createProject(FILES).spawn(process.execPath, [...flags, 'main.cjs'], env);
  expect(stderr).toBe('');
  const results = JSON.parse(stdout);
  const differing = results.filter(
    ({ derived, signed }) => JSON.stringify(derived) !== JSON.stringify(signed),
  );
  expect(differing.slice(0, 5)).toEqual([]);
  expect(results.filter(({ derived }) => derived === 'passes').length).toBeGreaterThan(CASES);
  expect(results.filter(({ derived }) => derived.path).length).toBeGreaterThan(CASES);
});
