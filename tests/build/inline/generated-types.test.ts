// Generated programs give the same verdicts and messages after `inline`.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyCase, rowsFor, runCase } from '../../support/generators/inline-programs.js';
import { expectPerRun, runsOr } from '../../support/runs.js';
import { inline } from '../../support/strip-and-inline.js';

test('whatever the type and the value, an inlined check gives the verdict and the message of the plain call', async () => {
  const numRuns = runsOr(200);
  const total = { passed: 0, byFastPath: 0 };
  await fc.assert(
    fc.asyncProperty(anyCase, async (generated) => {
      const { code } = inline(generated.source);
      const rows = rowsFor(generated);
      const { outcomes, passed, byFastPath } = await runCase(code, rows);
      expect(outcomes, code).toEqual((await runCase(generated.source, rows)).outcomes);
      expect(inline(code).code, 'a second run').toBe(code);
      total.passed += passed;
      total.byFastPath += byFastPath;
    }),
    { numRuns },
  );
  // Most passing calls must take the inlined fast path. Otherwise the library was only compared with itself.
  expectPerRun(total, numRuns, { passed: 51 });
  expect(total.byFastPath / total.passed).toBeGreaterThan(0.88);
});
