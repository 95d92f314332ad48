// npm run bench:containers
// The time per item as a container grows, beside that of a plain loop. CPU cache misses slow both down alike, so their
// ratio stays level if a check is linear.
import assert from 'node:assert/strict';
import { define, ofType } from 'typeof-args';
import { loopTable } from './derived-loops.mjs';
import { duration, round, table } from './format.mjs';

const SIZES = [1000, 10_000, 100_000];
const ITEMS_PER_SAMPLE = 300_000;
const SAMPLES = 7;

const listOf = (length, make) => Array.from({ length }, (_, index) => make(index));
const entriesOf = (size) => listOf(size, (index) => [`key${index}`, index]);
const isNumber = (value) => typeof value === 'number';

/** A graph of `size` nodes, as its first node. `childrenOf` gives the indexes of a node's children. */
function linked(size, childrenOf) {
  const nodes = listOf(size, () => ({}));
  nodes.forEach((node, index) => {
    node.children = childrenOf(index).flatMap((child) => nodes[child] ?? []);
  });
  return nodes[0];
}

const RECURSIVE = {
  type: define('{ children: this[] }'),
  loop(root) {
    const seen = new Set([root]);
    for (const { children } of seen) {
      if (!Array.isArray(children)) return false;
      for (const child of children) seen.add(child);
    }
    return true;
  },
};

const CONTAINERS = [
  {
    type: '{ id: number }[]',
    make: (size) => listOf(size, (id) => ({ id })),
    loop: (list) => list.every((item) => isNumber(item.id)),
  },
  {
    type: '[string, ...number[]]',
    make: (size) => ['a', ...listOf(size, Number)],
    loop: (list) => list.every((item, index) => index === 0 || isNumber(item)),
  },
  {
    type: 'Record<string, number>',
    make: (size) => Object.fromEntries(entriesOf(size)),
    loop: (record) => Object.keys(record).every((key) => isNumber(record[key])),
  },
  {
    type: 'Map<string, number>',
    make: (size) => new Map(entriesOf(size)),
    loop: (map) => [...map].every(([key, value]) => typeof key === 'string' && isNumber(value)),
  },
  {
    type: 'Set<number>',
    make: (size) => new Set(listOf(size, Number)),
    loop: (set) => [...set].every(isNumber),
  },
  {
    title: '`number[][]`, with one row many times',
    type: 'number[][]',
    make: (size) => Array(size).fill(listOf(size, Number)),
    loop: (rows) => [...new Set(rows)].every((row) => row.every(isNumber)),
  },
  {
    title: '`{ children: this[] }`, a tree',
    ...RECURSIVE,
    make: (size) => linked(size, (index) => [2 * index + 1, 2 * index + 2]),
  },
  {
    title: 'The same, a graph with cycles',
    ...RECURSIVE,
    make: (size) => linked(size, (index) => [(2 * index) % size, (2 * index + 1) % size]),
  },
];

function nanosecondsPerItem(check, size) {
  const times = listOf(SAMPLES, () => {
    const start = performance.now();
    for (let items = 0; items < ITEMS_PER_SAMPLE; items += size) assert(check());
    return performance.now() - start;
  });
  return (Math.min(...times) * 1e6) / ITEMS_PER_SAMPLE;
}

function cell({ type, make, loop }, size) {
  const value = make(size);
  const ours = nanosecondsPerItem(() => ofType(value, type), size);
  return `${duration(ours)} (${round(ours / nanosecondsPerItem(() => loop(value), size))})`;
}

const rows = CONTAINERS.map((container) => [
  container.title ?? `\`${container.type}\``,
  ...SIZES.map((size) => cell(container, size)),
]);
console.log(table([['Items', ...SIZES.map((size) => size.toLocaleString('en'))], ...rows]));
console.log(`\n${await loopTable()}`);
