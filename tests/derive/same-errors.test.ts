import fc from 'fast-check';
import { expect, test } from 'vitest';
import { load } from '../support/derived.js';
import { twinCase, twinProgram } from '../support/twin-checks.js';

const CASES = fc.readConfigureGlobal().numRuns / 2;

const { run } = load(twinProgram(fc.sample(twinCase, CASES)));

test.each([
  ['this realm', false],
  ['another realm', true],
])("derived code gives a signature's verdict and error, for values of %s", (_, isForeign) => {
  const results = run(isForeign);
  const differing = results.filter(
    ({ derived, signed }) => JSON.stringify(derived) !== JSON.stringify(signed),
  );
  expect(differing.slice(0, 5)).toEqual([]);
  expect(results.filter(({ derived }) => derived === 'passes').length).toBeGreaterThan(CASES);
  expect(results.filter(({ derived }) => derived.path).length).toBeGreaterThan(CASES);
});
