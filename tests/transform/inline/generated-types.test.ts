import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyCase, rowsFor, runCase } from '../../support/generators/inline-programs.js';
import { inline } from '../../support/strip-and-inline.js';

test('whatever the type and the value, an inlined check gives the verdict and the message of the plain call', async () => {
  const total = { passed: 0, quick: 0 };
  await fc.assert(
    fc.asyncProperty(anyCase, async (generated) => {
      const { code } = inline(generated.source);
      const rows = rowsFor(generated);
      const { outcomes, passed, quick } = await runCase(code, rows);
      expect(outcomes, code).toEqual((await runCase(generated.source, rows)).outcomes);
      expect(inline(code).code, 'a second run').toBe(code);
      total.passed += passed;
      total.quick += quick;
    }),
    { numRuns: Number(process.env.RUNS ?? 200) },
  );
  // Otherwise the library would only have been compared with itself.
  expect(total.passed).toBeGreaterThan(5000);
  expect(total.quick / total.passed).toBeGreaterThan(0.8);
});
