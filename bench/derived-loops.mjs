// A loop that passes all of its data to a function with derived checks, once for each item. Where the time for each
// item stays level at ten times the size, the loop is still linear.
import assert from 'node:assert/strict';
import { transform } from 'typeof-args/transform';
import { duration, round, table } from './format.mjs';
import { bestMilliseconds } from './timing.mjs';

const SIZES = [6400, 64_000];

const listOf = (length, make) => Array.from({ length }, (_, index) => make(index));

function cubeOf(size) {
  const side = Math.round(Math.cbrt(size));
  return listOf(side, () => listOf(side, () => listOf(side, Number)));
}

const LOOPS = [
  { type: 'number[]', make: (size) => listOf(size, Number) },
  { type: 'number[] | (number | null)[]', make: (size) => [...listOf(size - 2, Number), null, 0] },
  {
    type: 'Record<string, string> | Record<string, number>',
    make: (size) => Object.fromEntries(listOf(size, (index) => [`key${index}`, index])),
  },
  { type: 'number[][][]', make: cubeOf },
  {
    title: 'A linked list of a recursive type',
    type: 'Link',
    make: (size) => listOf(size, Number).reduce((next, id) => ({ id, next }), undefined),
  },
];

async function checkedFunction(type) {
  const source = `/** @typedef {{ id: number, next?: Link }} Link */
/** @param {${type}} data  @param {number} index */
export function visit(data, index) { return index; }`;
  const { code, changed } = transform(source, { mode: 'derive', filename: 'visit.mjs' });
  assert.equal(changed, 2);
  return (await import(`data:text/javascript,${encodeURIComponent(code)}`)).visit;
}

/** Each run has new data, so its first call walks all of it. */
function nanosecondsPerItem(visit, make, size) {
  function prepare() {
    const data = make(size);
    return () => {
      for (let index = 0; index < size; index++) assert(visit(data, index) === index);
    };
  }
  return (bestMilliseconds(prepare, 9) * 1e6) / size;
}

export async function loopTable() {
  const rows = [];
  for (const { title, type, make } of LOOPS) {
    const visit = await checkedFunction(type);
    nanosecondsPerItem(visit, make, SIZES.at(-1));
    const [small, large] = SIZES.map((size) => nanosecondsPerItem(visit, make, size));
    const name = title ?? `\`${type.replaceAll('|', '\\|')}\``;
    rows.push([name, duration(small), duration(large), round(large / small)]);
  }
  return table([['Time per item', ...SIZES.map((size) => size.toLocaleString('en')), 'Ratio'], ...rows]);
}
