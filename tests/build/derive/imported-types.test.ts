// Types that come from other files.
import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { derive, load, refusalOf, toCommonJs } from '../../support/derived.js';
import { createProject } from '../../support/project.js';

const SHAPE = '{ id: number }';
const TYPEDEF = `/** @typedef {${SHAPE}} User */`;
const inTypeScript = (head, type = 'User') => `${head}\nexport function f(user: ${type}) {}`;
const inJavaScript = (head, type = 'User') =>
  `${head}\n/** @param {${type}} user */\nexport function f(user) {}`;

function deriveFirst(files) {
  const [[name, source]] = Object.entries(files);
  const project = createProject(files, []);
  return { project, run: () => derive(source, project.path(name)) };
}

test.each([
  { 'a.ts': inTypeScript("import type { User } from './b.js';"), 'b.ts': `export interface User ${SHAPE}` },
  { 'a.ts': inTypeScript("import User from './b';"), 'b.ts': `export default interface Person ${SHAPE}` },
  {
    'a.ts': inTypeScript("import * as b from './b';", 'b.User'),
    'b/index.ts': `export type User = ${SHAPE}`,
  },
  { 'a.ts': inTypeScript('', "import('./b').User"), 'b.d.ts': `export type User = ${SHAPE}` },
  {
    'a.ts': inTypeScript("import type { User } from './b.js';"),
    'b.js': '',
    'b.d.ts': `export type User = ${SHAPE}`,
  },
  {
    'a.ts': inTypeScript("import { User } from './b';"),
    'b.ts': "export * from 'other'; export * from './c'; export * from './d';",
    'c.ts': "export * from './b';",
    'd.ts': `import type { Id } from './e'; type Person = { id: Id }; export type { Person as User };`,
    'e.ts': 'export type Id = number;',
  },
  { 'a.js': inJavaScript("/** @import { User } from './b.js' */"), 'b.js': TYPEDEF },
  { 'a.js': inJavaScript("/** @import * as b\n * from './b.js' */", 'b.User'), 'b.js': TYPEDEF },
  {
    'a.js': inJavaScript("/** @typedef {import('./b').User} User */"),
    'b.js': `${TYPEDEF} module.exports = 1;`,
  },
  { 'a.js': inJavaScript('', "import('./b.d.ts').User"), 'b.d.ts': `export interface User ${SHAPE}` },
])('a type is followed: %j', (files) => {
  const { code, notes } = deriveFirst(files).run();
  expect(notes).toEqual([]);
  const { f } = load(toCommonJs(code));
  expect(refusalOf(() => f({ id: 1 }))).toBeUndefined();
  expect(refusalOf(() => f({ id: 'a' }))).toContain('"user.id" must be number.');
});

test.each([
  { 'a.ts': inTypeScript("import { User } from './b';"), 'b.ts': 'export class User { greet() {} }' },
  {
    'a.js': inJavaScript("/** @typedef {import('./b')} User */"),
    'b.js': 'module.exports = class User { greet() {} };',
  },
])('a class that the file does not load is known by its methods: %j', (files) => {
  const { code, notes } = deriveFirst(files).run();
  expect(notes).toMatchObject([{ reason: expect.stringContaining('The file does not load User') }]);
  const { f } = load(toCommonJs(code));
  expect(refusalOf(() => f({ greet() {} }))).toBeUndefined();
  expect(refusalOf(() => f({}))).toContain('"user" must be User.');
});

test('a class of a package with no declarations has unknown members, so any value passes', () => {
  const source =
    "const ws = require('ws');\n/** @param {ws.Sender} x */ exports.f = (x) => x instanceof ws.Sender;";
  const { path } = createProject({ 'node_modules/ws/index.js': 'exports.Sender = class { send() {} };' }, []);
  expect(derive(source, path('a.cjs'))).toMatchObject({ changed: 0, kept: 1 });
});

test('an import that is broken gives a note, and is read again once it is fixed', () => {
  const { project, run } = deriveFirst({
    'a.ts': inTypeScript("import { User } from './b';"),
    'b.ts': 'export type = ;',
  });
  expect(run().notes[0].reason).toContain('The import "./b" does not parse.');
  writeFileSync(project.path('b.ts'), 'export type Other = 1;');
  expect(run().notes[0].reason).toContain('User leads to no class or type.');
  writeFileSync(project.path('b.ts'), 'export type User = 1;');
  expect(run()).toMatchObject({ changed: 1, notes: [] });
});
