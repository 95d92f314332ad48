import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { withoutStacks } from '../../support/calls.js';
import { FORMS, load } from '../../support/derived.js';
import { comparisonCase, comparisonProgram } from '../../support/generators/derive-comparisons.js';
import { expectPerRun } from '../../support/runs.js';

const CASES = Math.ceil(fc.readConfigureGlobal().numRuns / 2);

const cases = fc.sample(comparisonCase, CASES);

describe.each(FORMS)('the checks for %s', (_, derive) => {
  const { run } = load(comparisonProgram(cases, derive));

  test.each([
    ['this realm', false],
    ['another realm', true],
  ])("give a signature's verdict and error, for values of %s", (_, isForeign) => {
    const results = withoutStacks(() => run(isForeign));
    const differing = results.filter(
      ({ derived, bySignature }) => JSON.stringify(derived) !== JSON.stringify(bySignature),
    );
    expect(differing.slice(0, 5)).toEqual([]);
    const passed = results.filter(({ derived }) => derived === 'passes').length;
    const withPath = results.filter(({ derived }) => derived.path).length;
    expectPerRun({ passed, withPath }, CASES, { passed: 3, withPath: 3.6 });
  });
});
