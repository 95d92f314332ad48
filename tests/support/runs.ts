import { expect } from 'vitest';

const { RUNS, SEED, RUNS_SCALE = 1 } = process.env;
// A run with RUNS or SEED set is never scaled down.
const scale = RUNS || SEED ? 1 : Number(RUNS_SCALE);

/** How many cases a property test generates, given the number for CI. RUNS overrides it, for a longer search. */
export const runsOr = (inCi) => Number(RUNS ?? inCi) * scale;

/** A smaller sample varies more, so the floors are lowered for it. */
const TOLERANCE = scale < 1 ? 0.85 : 1;

/**
 * A property test shows little if its generator seldom reaches an outcome, so each outcome has a floor, as a count per
 * run. Put a floor just under the lowest figure that several seeds give with ALL_RUNS=1.
 */
export function expectPerRun(counts, runs, floors) {
  for (const [outcome, floor] of Object.entries(floors)) {
    expect(counts[outcome] / runs, `"${outcome}" for each run`).toBeGreaterThan(floor * TOLERANCE);
  }
}
