// npm run bench:derive
// Shows that a derived check keeps a program linear, and that deriving is linear in the size of a type.
import assert from 'node:assert/strict';
import { transform } from 'typeof-args/transform';
import { duration, round, table } from './format.mjs';
import { bestMilliseconds } from './timing.mjs';

const listOf = (length, make) => Array.from({ length }, (_, index) => make(index));
const linesOf = (count, make, separator = '\n') => listOf(count, make).join(separator);

const HELPERS = `/** @param {number[]} list  @param {number} index */
export function at(list, index) { return list[index]; }
/** @typedef {{ id: number, next?: Link }} Link */
/** @param {Link} link */
export function after(link) { return link.next; }`;

const load = (code) => import(`data:text/javascript,${encodeURIComponent(code)}`);
const plain = await load(HELPERS);
const checked = await load(transform(HELPERS, { mode: 'derive', filename: 'helpers.mjs' }).code);

// Each run has new data, so its first call walks all of it.
const LOOPS = {
  '`at(list, index)` for each item': ({ at }, size) => {
    const list = listOf(size, () => 1);
    return () => {
      let sum = 0;
      for (let index = 0; index < size; index++) sum += at(list, index);
      assert.equal(sum, size);
    };
  },
  '`at(list, 0)` once, on a new list': ({ at }, size) => {
    const list = listOf(size, () => 1);
    return () => assert.equal(at(list, 0), 1);
  },
  '`after(link)` for each link': ({ after }, size) => {
    const head = listOf(size, Number).reduce((next, id) => ({ id, next }), undefined);
    return () => {
      let count = 0;
      for (let link = head; link; link = after(link)) count++;
      assert.equal(count, size);
    };
  },
};

const SIZES = [1000, 10_000, 100_000];

const loopRows = Object.entries(LOOPS).flatMap(([title, prepare]) =>
  [[title, checked], ...(title.includes('once') ? [] : [['The same, unchecked', plain]])].map(
    ([name, helpers]) => {
      const nanoseconds = (size) => (bestMilliseconds(() => prepare(helpers, size), 9) * 1e6) / size;
      nanoseconds(SIZES.at(-1));
      return [name, ...SIZES.map((size) => duration(nanoseconds(size)))];
    },
  ),
);
console.log(table([['Time per item', ...SIZES.map((size) => size.toLocaleString('en'))], ...loopRows]));

const documented = (comment) => ({ filename: 'a.mjs', source: `${comment}\nexport function f(a) {}` });
const typed = (declarations) => ({ filename: 'a.ts', source: `${declarations}\nexport function f(a: T) {}` });

const TYPES = {
  '`@property` lines': (count) =>
    documented(`/** @typedef T\n${linesOf(count, (n) => `@property {number} a${n}`)} */ /** @param {T} a */`),
  '`@param` lines': (count) =>
    documented(`/** @param {Object} a\n${linesOf(count, (n) => `@param {number} a.a${n}`)} */`),
  Overloads: (count) =>
    documented(`/** ${linesOf(count, (n) => `@overload\n@param {${n}} a\n@returns {void}`)} */`),
  'Keys of an interface': (count) => typed(`interface T {\n${linesOf(count, (n) => `a${n}: string;`)} }`),
  'Members of a tagged union': (count) =>
    typed(`type T = ${linesOf(count, (n) => `{ kind: 'k${n}'; a: ${n} }`, ' | ')};`),
};

const COUNTS = [1000, 2000, 4000, 8000];

const typeRows = Object.entries(TYPES).map(([title, write]) => {
  function microseconds(count) {
    const { source, filename } = write(count);
    const run = () => assert.deepEqual(transform(source, { mode: 'derive', filename }).notes, []);
    return (bestMilliseconds(() => run, 3) * 1000) / count;
  }
  microseconds(COUNTS[0]);
  return [title, ...COUNTS.map((count) => round(microseconds(count)))];
});
console.log(
  `\n${table([['µs to derive each', ...COUNTS.map((count) => count.toLocaleString('en'))], ...typeRows])}`,
);
