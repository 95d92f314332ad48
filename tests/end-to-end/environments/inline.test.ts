// An inlined check agrees with the plain call under frozen intrinsics, SES and fake timers too.
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import ENVIRONMENTS from './environments.cjs';
import { anyCase } from '../../support/generators/inline-programs.js';
import { createProject, ROOT } from '../../support/project.js';
import { expectPerRun } from '../../support/runs.js';
import { inline } from '../../support/strip-and-inline.js';

const SAMPLE = { seed: Number(process.env.SEED ?? 1), numRuns: 50 };

// The other process generates the same cases, and is given their inlined code.
const RUNNER = `import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { anyCase, rowsFor, runCase } from './tests/support/generators/inline-programs.js';
const programs = JSON.parse(readFileSync('programs.json', 'utf8'));
const results = [];
for (const [index, generated] of fc.sample(anyCase, ${JSON.stringify(SAMPLE)}).entries()) {
  const rows = rowsFor(generated);
  const { source, code } = programs[index];
  const plain = await runCase(source, rows);
  results.push({ isSame: source === generated.source, plain, inlined: await runCase(code, rows) });
}
console.log(JSON.stringify(results));`;

const programs = fc.sample(anyCase, SAMPLE).map(({ source }) => ({ source, code: inline(source).code }));
const [runner] = buildSync({
  stdin: { contents: RUNNER, resolveDir: ROOT },
  bundle: true,
  format: 'esm',
  platform: 'node',
  write: false,
  tsconfig: join(ROOT, 'tsconfig.json'),
}).outputFiles;

test.each(ENVIRONMENTS)('under $name', ({ flags, env }) => {
  const project = createProject({ 'runner.mjs': runner.text, 'programs.json': JSON.stringify(programs) });
  const { stdout, stderr } = project.spawn(process.execPath, [...flags, 'runner.mjs'], env);
  expect(stderr).toBe('');
  const results = JSON.parse(stdout);
  results.forEach(({ isSame, plain, inlined }, index) => {
    expect(isSame).toBe(true);
    expect(inlined.outcomes, programs[index].code).toEqual(plain.outcomes);
  });
  const byFastPath = results.reduce((sum, { inlined }) => sum + inlined.byFastPath, 0);
  expectPerRun({ byFastPath }, SAMPLE.numRuns, { byFastPath: 45 });
});
