// npm run bench:derive
// Shows that deriving is linear in the size of a type.
import assert from 'node:assert/strict';
import { transform } from 'typeof-args/transform';
import { round, table } from './format.mjs';
import { bestMilliseconds } from './timing.mjs';

const listOf = (length, make) => Array.from({ length }, (_, index) => make(index));
const linesOf = (count, make, separator = '\n') => listOf(count, make).join(separator);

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
    // A type that exceeds the size budget of a check is still read whole, and then gets a shallower check.
    const run = () => assert.equal(transform(source, { mode: 'derive', filename }).changed, 1);
    return (bestMilliseconds(() => run, 3) * 1000) / count;
  }
  microseconds(COUNTS[0]);
  return [title, ...COUNTS.map((count) => round(microseconds(count)))];
});
console.log(
  table([['µs to derive each', ...COUNTS.map((count) => count.toLocaleString('en'))], ...typeRows]),
);
