// `typeof-args audit` must give the same report under each real test runner.
import { describe, expect, test } from 'vitest';
import { createTestedLibrary } from './tested-library.js';

const REPORTS = {
  js: `
src/duration.js:7:4  scale(): "factor" is declared number
  received undefined  4 times, first from src/duration.js:41
  received String     1 time,  first from test/a.test.js:7

src/duration.js:14:5
total(): "span" is declared { parts: { seconds: number }[] }
  received String for number at span.parts[].seconds
    1 time, first from test/a.test.js:8

src/duration.js:19:5  nameOf(): "Unit2" is declared Unit
  received String  1 time, first from test/b.test.js:8

src/duration.js:35:7  Clock.add(): "SECOND" is declared number
  received null  1 time, first from test/b.test.js:9

4 of 8 checked parameters were contradicted. 7 were reached.
`,
  ts: `
src/duration.ts:9:40  scale(): "factor" is declared number
  received undefined  4 times, first from src/duration.ts:37
  received String     1 time,  first from test/a.test.ts:7

src/duration.ts:14:23  total(): "[0]" is declared Span
  received String for number at [0].parts[].seconds
    1 time, first from test/a.test.ts:8

src/duration.ts:18:24  nameOf(): "Unit2" is declared Unit
  received String  1 time, first from test/b.test.ts:8

src/duration.ts:32:7  Clock.add(): "SECOND" is declared number
  received null  1 time, first from test/b.test.ts:9

4 of 8 checked parameters were contradicted. 7 were reached.
`,
};

const audit = (project) => project.cli('audit', '--', ...project.command);

const COMPILING = ['tsx, as ES modules', 'tsx, as CommonJS', 'Vitest', 'babel-jest', 'ts-jest', '@swc/jest'];

describe.each([
  ['js', ['node:test', 'mocha', ...COMPILING]],
  ['ts', COMPILING],
])('a library in %s has one report', (extension, runners) => {
  test.each(runners)('under %s, with cold caches and with warm ones', (runner) => {
    const project = createTestedLibrary(runner, extension);
    for (const { status, stderr } of [audit(project), audit(project)]) {
      expect(stderr.slice(stderr.indexOf('\nsrc/duration'))).toBe(REPORTS[extension]);
      expect(status).toBe(1);
    }
  });
});

test.each([
  ['babel-jest', "['typeof-args/jest', { transformer: 'babel-jest' }]"],
  ['Vitest', "plugins: [plugin.vite({ mode: 'derive' })]"],
])('%s with no configuration is told what to add', (runner, advice) => {
  expect(audit(createTestedLibrary(runner, 'ts', false))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(advice),
  });
});
