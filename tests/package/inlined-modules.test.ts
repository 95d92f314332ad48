// Inlined ES modules, as Node runs them against the package.
import { expect, test } from 'vitest';
import { createProject } from '../support/project.js';
import { inline } from '../support/strip-and-inline.js';

test('an imported value is read before a later argument can assign it', () => {
  const source = `import check from 'typeof-args'; import { count, next } from './state.mjs';
    console.log(check([count, next()], ['number', 'number']));`;
  const project = createProject({
    'main.mjs': inline(source).code,
    'state.mjs': "export let count = 0; export function next() { count = 'text'; return 1; }",
  });
  expect(project.node('main.mjs').stdout).toBe('true\n');
});

test('helpers move no line, and are there for a module in a circle of imports', () => {
  const source = `import './early.mjs';
import { assertType } from 'typeof-args';
export function first(list) {
  assertType(list, '{ id: number }[]|url');
  throw new Error();
}`;
  const project = createProject({
    'main.mjs': inline(source, { filename: 'main.mjs' }).code,
    'early.mjs': "import 'typeof-args'; import { first } from './main.mjs'; first(new URL('file:///'));",
  });
  expect(project.node('main.mjs').stderr).toMatch(/Error\n +at first \(\S+main.mjs:5:9\)/);
});
