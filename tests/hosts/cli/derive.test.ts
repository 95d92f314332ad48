// `typeof-args derive`.
import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { FILES, HALF, THROWN, WARNED } from '../../support/annotated-program.js';
import { createProject } from '../../support/project.js';

test('writes a folder, and counts parameters', () => {
  const project = createProject({ 'src/main.mjs': FILES['main.mjs'], 'src/half.mjs': HALF });
  expect(project.cli('derive', 'src', '--out-dir', 'build', '--verbose').stderr).toMatch(
    /^src.half.mjs:1:28: "other" of half\(\) is not checked. .*\n1 of 2 files changed: 1 parameter changed, 1 kept.\n$/,
  );
  expect(project.read('build/main.mjs')).toBe(FILES['main.mjs']);
  expect(project.node('build/main.mjs')).toMatchObject(THROWN);
  expect([
    project.cli('derive', 'src', '--check').status,
    project.cli('derive', 'build', '--check').status,
  ]).toEqual([1, 0]);
});

test('--out-dir copies the data that a named file imports, and no other', () => {
  const project = createProject({
    'src/main.cjs': "console.log(require('./data/a.json'), require('./b'));\nimport('./c.mjs');",
    'src/c.mjs': "import c from './c.json' with { type: 'json' };\nconsole.log(c);",
    ...{ 'src/data/a.json': '1', 'src/b.json': '2', 'src/c.json': '3', 'src/unused.json': '4' },
  });
  expect(project.cli('derive', 'src/main.cjs', 'src/c.mjs', '--out-dir', 'build').status).toBe(0);
  expect(project.node('build/main.cjs').stdout).toBe('1 2\n3\n');
  expect(existsSync(project.path('build/unused.json'))).toBe(false);
});

test('takes --functions and --on-error', () => {
  const project = createProject({
    'a.mjs': `${HALF.replace('export ', '')}console.log(half(4));\nconsole.log(half('4'));`,
  });
  project.cli('derive', 'a.mjs', '--write', '--functions', 'all', '--on-error', 'warn');
  expect(project.node('a.mjs')).toMatchObject(WARNED);
});

test.each([
  ['derive --functions some', '--functions must be "public", "exported" or "all".'],
  [
    'derive --on-error log',
    '--on-error must be "throw", "warn" or the path of a module, such as ./errors.js.',
  ],
  ['strip --on-error warn', '--on-error is for derive.'],
  ['inline --no-strict', '--no-strict is for derive.'],
])('refuses %s', (args, message) => {
  expect(createProject(FILES).cli(...args.split(' '), 'half.mjs')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});

test.each([
  {
    'main.mjs':
      "import { Dog } from './dog.mjs';\nimport { walk } from './walk.mjs';\nwalk(new Dog());\nwalk({});",
    'dog.mjs': "import './walk.mjs';\nexport class Dog { bark() {} }",
    'walk.mjs':
      "import { Dog } from './dog.mjs';\n/** @param {Dog} dog */\nexport function walk(dog) { console.log('walked'); }\nwalk({});",
  },
  {
    'main.cjs':
      "const { Dog } = require('./dog.cjs');\nconst { walk } = require('./walk.cjs');\nwalk(new Dog());\nwalk({});",
    'dog.cjs': "require('./walk.cjs');\nexports.Dog = class Dog { bark() {} };",
    'walk.cjs':
      "const dogs = require('./dog.cjs');\n/** @param {dogs.Dog} dog */\nexports.walk = (dog) => console.log('walked');\nexports.walk({});",
  },
])('in a circular import, a class counts from when it is there', (files) => {
  const project = createProject(files);
  expect(project.cli('derive', '.', '--write').status).toBe(0);
  expect(project.node(Object.keys(files)[0])).toMatchObject({
    stdout: 'walked\nwalked\n',
    stderr: expect.stringContaining('in walk(): "dog" must be Dog. Received Object.'),
  });
});

test('a function that runs before its own module is checked', () => {
  const project = createProject({
    'a.mjs': "import './b.mjs';\n/** @param {number} x */\nexport function f(x) {}",
    'b.mjs': "import { f } from './a.mjs';\nf('a');",
  });
  project.cli('derive', '.', '--write');
  expect(project.node('a.mjs').stderr).toContain('in f(): "x" must be number.');
});
