// Tests that need a process of their own, to get a value or to change one.
import { expect, test } from 'vitest';
import { createProject } from '../support/project.js';

function printed(source) {
  const project = createProject({
    'main.cjs': `const { ofType, typed } = require('typeof-args');\n${source}`,
  });
  const { stdout, stderr } = project.node('main.cjs');
  return stderr + stdout.trim();
}

test("CommonJS's module is a Module", () => {
  const source = "console.log(['module', module.constructor, 'object'].map((type) => ofType(module, type)));";
  expect(printed(source)).toBe('[ true, true, false ]');
});

test('process.env is an object, and an instance too', () => {
  const source =
    "console.log(['object', Object, /^Object$/, 'instance'].map((type) => ofType(process.env, type)));";
  expect(printed(source)).toBe('[ true, true, true, true ]');
});

test("no change to a primitive's prototype changes its verdict", () => {
  const source = `
    String.prototype.constructor = Object;
    delete Number.prototype.constructor;
    console.log(['a', 5].map((value) => ['string', Number, 'object'].map((type) => ofType(value, type))));`;
  expect(printed(source)).toBe('[ [ true, false, false ], [ false, true, false ] ]');
});
