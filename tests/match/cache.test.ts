// A cache hit is detected by getting the same matcher object again, so nothing here is timed.
import { beforeEach, expect, test, vi } from 'vitest';
import { listOf } from '../support/lists.js';

let compile;

beforeEach(async () => {
  vi.resetModules();
  ({ compile } = await import('../../src/match/compile.js'));
});

/** Compiles all the types `rounds` times, and gives the share of cache hits in the last round. */
function hitRate(types, rounds = 2) {
  let matchers = [];
  let hits = 0;
  for (let round = 0; round < rounds; round++) {
    const earlier = matchers;
    matchers = types.map((type) => compile(type));
    hits = matchers.filter((matcher, index) => matcher === earlier[index]).length;
  }
  return hits / types.length;
}

test.each([
  ['names', (number) => `string|number|CustomModel${number}|null`],
  ['literals', (number) => `"ascending"|"descending"|"key${number}"?`],
  ['arrays', (number) => `(string|CustomModel${number})[]|null`],
])('10,000 expressions with %s all stay', (_, write) => {
  expect(hitRate(listOf(10_000, write))).toBe(1);
});

test('a source keeps a matcher for each set of flags, also while the cache overflows', () => {
  const patterns = [/^date/, /^date/i, /^date/g, /^date/gi, /\/^date\/i/];
  expect(hitRate(patterns)).toBe(1);
  for (let round = 0; round < 10; round++) {
    listOf(400, (number) => compile(new RegExp(`Filler${round}x${number}`.repeat(20))));
    const order = round % 2 ? patterns.toReversed() : patterns;
    expect(order.map((pattern) => compile(pattern).describe().label)).toEqual(order.map(String));
    expect(order.map((pattern) => compile(pattern).test(new Date()))).toEqual(
      order.map((pattern) => pattern.ignoreCase),
    );
  }
});

test('past the limit, hits fall off gradually', () => {
  const rateFor = (count) =>
    hitRate(
      listOf(count, (number) => `string|number|CustomModel${number}|null`),
      3,
    );
  const rates = [14_000, 16_000, 20_000, 30_000].map(rateFor);
  expect(rates).toEqual(rates.toSorted().toReversed());
  expect(rates[1]).toBeGreaterThan(0.73);
  expect(rates[1]).toBeLessThan(1);
  expect(rates[3]).toBeGreaterThan(0.15);
});

test('a full cache makes room for the types in use now', () => {
  hitRate(
    listOf(30_000, (number) => `Old${number}`),
    1,
  );
  const current = listOf(100, (number) => (number % 2 ? `New${number}` : new RegExp(`New${number}`)));
  expect(hitRate(current, 4)).toBe(1);
});
