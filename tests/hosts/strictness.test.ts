// How the command and `register` overrule the compiler's options.
import { expect, test } from 'vitest';
import { createProject } from '../support/project.js';

const SOURCE = `/** @param {string} a */ exports.text = (a) => {};
/** @param {object} a */ exports.thing = (a) => {};`;
const PROGRAM = {
  'a.cjs': `${SOURCE}\nexports.text(null);`,
  'jsconfig.json': '{ "compilerOptions": { "strict": false } }',
};

test.each([
  [[], 0],
  [['--strict'], 1],
  [['--no-strict'], 0],
])('the command with %j', (flags, status) => {
  const project = createProject(PROGRAM);
  expect(project.cli('derive', 'a.cjs', '--write', ...flags).stderr).toContain('1 of 1 file');
  expect(project.node('a.cjs').status).toBe(status);
});

test.each([
  [undefined, /^$/],
  ['false', /^$/],
  ['true', /"a" must be string. Received null./],
  ['1', /TYPEOF_ARGS_STRICT must be true or false./],
])('register with TYPEOF_ARGS_STRICT=%s', (value, stderr) => {
  const args = ['--import', 'typeof-args/register', 'a.cjs'];
  expect(createProject(PROGRAM).spawn(process.execPath, args, { TYPEOF_ARGS_STRICT: value }).stderr).toMatch(
    stderr,
  );
});
