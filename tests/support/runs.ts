import { expect } from 'vitest';

const { RUNS, SEED, RUNS_SCALE = 1 } = process.env;
// A search by hand is never cut short.
const scale = RUNS || SEED ? 1 : Number(RUNS_SCALE);

/** How many cases a property test generates, given the number for CI. RUNS overrides it, for a longer search. */
export const runsOr = (inCi) => Number(RUNS ?? inCi) * scale;

/** A smaller sample strays further from the figure that a floor was set by. */
const TOLERANCE = scale < 1 ? 0.85 : 1;

/**
 * A property shows little if its generator seldom reaches an outcome, so each outcome has a floor, as a count
 * for each run. A floor is just under the lowest figure that several seeds give.
 */
export function expectPerRun(counts, runs, floors) {
  for (const [outcome, floor] of Object.entries(floors)) {
    expect(counts[outcome] / runs, `"${outcome}" for each run`).toBeGreaterThan(floor * TOLERANCE);
  }
}
