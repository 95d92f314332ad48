import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { FORMS, load } from '../../support/derived.js';
import { twinCase, twinProgram } from '../../support/generators/derive-comparisons.js';

const CASES = fc.readConfigureGlobal().numRuns / 2;

const cases = fc.sample(twinCase, CASES);

describe.each(FORMS)('the checks for %s', (_, derive) => {
  const { run } = load(twinProgram(cases, derive));

  test.each([
    ['this realm', false],
    ['another realm', true],
  ])("give a signature's verdict and error, for values of %s", (_, isForeign) => {
    const results = run(isForeign);
    const differing = results.filter(
      ({ derived, signed }) => JSON.stringify(derived) !== JSON.stringify(signed),
    );
    expect(differing.slice(0, 5)).toEqual([]);
    expect(results.filter(({ derived }) => derived === 'passes').length).toBeGreaterThan(CASES);
    expect(results.filter(({ derived }) => derived.path).length).toBeGreaterThan(CASES);
  });
});
