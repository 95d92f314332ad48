// A TypeScript error module, under the test runners that Jest's tests do not cover.
import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ERRORS } from '../../support/annotated-program.js';
import { createTestedLibrary } from './tested-library.js';

const onError = './src/errors.ts';

function createLibrary(runner) {
  const project = createTestedLibrary(runner, 'ts', true, { onError });
  writeFileSync(project.path(onError), ERRORS.replace('(report)', '(report: Record<string, string>)'));
  return project;
}

test.each(['Vitest', 'tsx, as ES modules', 'tsx, as CommonJS'])('%s calls the error module', (runner) => {
  const { command, spawn } = createLibrary(runner);
  const env =
    runner === 'Vitest' ?
      {}
    : { NODE_OPTIONS: '--import typeof-args/register', TYPEOF_ARGS_ON_ERROR: onError };
  const { stdout, stderr } = spawn(command[0], command.slice(1), env);
  expect(stdout + stderr).toContain('Own error: factor is undefined.');
});

test('an audit records the failures, and does not call it', () => {
  const { command, cli } = createLibrary('Vitest');
  const { stdout, stderr } = cli('audit', '--', ...command);
  expect(stdout + stderr).toMatch(/2 passed[^]*factor/);
  expect(stdout + stderr).not.toContain('Own error');
});
