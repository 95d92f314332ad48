import { expect, test } from 'vitest';
import { defaultOf, ENTRY_SIZES, gzipped } from '../../bench/bundle.mjs';

/** The ceiling for each entry's size, in bytes, minified and gzipped. */
const LIMITS = {
  'ofType alone': 11_750,
  'the default import': 15_900,
  'the whole main entry': 23_980,
  '/mini': 3540,
  '/insist': 3930,
  '/dta': 2100,
  '/sanitize': 2360,
  '/validate': 2450,
  'typeof-arguments.js': 23_350,
  'typeof-arguments.mini.js': 3560,
  'insist.js': 3900,
  'dta.js': 2140,
};

test.each(Object.entries(ENTRY_SIZES))('%s is within its limit', (name, measure) => {
  expect(measure()).toBeLessThanOrEqual(LIMITS[name]);
});

test.each(['/mini', 'typeof-arguments.mini.js'])('%s is no larger than typeof-arguments', (name) => {
  const original = gzipped(defaultOf('typeof-arguments'));
  expect(ENTRY_SIZES[name]()).toBeLessThanOrEqual(original);
  expect(LIMITS[name]).toBeLessThanOrEqual(original);
});
