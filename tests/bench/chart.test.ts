import { expect, test } from 'vitest';
import { chart } from '../../bench/chart.mjs';

const numbersIn = (svg, pattern) => [...svg.matchAll(pattern)].map(([, number]) => Number(number));

test("a dot of the benchmark's chart stands where the axis says its time is", () => {
  const times = { a: 116, b: 154, c: 1000, d: 5000 };
  const svg = chart([{ title: 'Test', times: new Map(Object.entries(times)) }]);
  const [atHundred] = numbersIn(svg, /x="([\d.]+)"[^>]*"middle"[^>]*>100 ns</g);
  const [atThousand] = numbersIn(svg, /x="([\d.]+)"[^>]*"middle"[^>]*>1,000 ns</g);

  const timeAt = (x) => 100 * 10 ** ((x - atHundred) / (atThousand - atHundred));
  const errors = numbersIn(svg, /cx="([\d.]+)"/g).map((x, index) => timeAt(x) / Object.values(times)[index]);
  expect(errors).toEqual(Array(4).fill(expect.closeTo(1, 2)));
});
