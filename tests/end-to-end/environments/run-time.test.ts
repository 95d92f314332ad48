// The cases of tests/runtimes pass under frozen intrinsics, SES and fake timers too.
import { expect, test } from 'vitest';
import ENVIRONMENTS from './environments.cjs';
import { PROGRAMS } from '../../runtimes/programs.mjs';
import { createProject } from '../../support/project.js';

test.each(ENVIRONMENTS)('the shared cases pass under $name', ({ flags, env }) => {
  const changesBuiltIns = "Object.isFrozen(Array.prototype) || Date.name !== 'Date'";
  const project = createProject(PROGRAMS);
  expect(project.spawn(process.execPath, [...flags, '--print', changesBuiltIns], env).stdout).toMatch('true');
  for (const program of ['require.cjs', 'import.mjs']) {
    const { stdout, stderr } = project.spawn(process.execPath, [...flags, program], env);
    expect(stderr).toBe('');
    expect(new Set(JSON.parse(stdout))).toEqual(new Set(['ok']));
  }
});
