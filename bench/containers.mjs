// npm run bench:containers
// The time for each item, as a container grows. It stays level where a check is linear.
import assert from 'node:assert/strict';
import { define, ofType } from 'typeof-args';
import { duration, table } from './format.mjs';

const SIZES = [1000, 10_000, 100_000];
const ITEMS_PER_SAMPLE = 300_000;
const SAMPLES = 7;

const listOf = (length, make) => Array.from({ length }, (_, index) => make(index));
const entriesOf = (size) => listOf(size, (index) => [`key${index}`, index]);

/** Nodes that each have these others as their children. */
function linked(size, childrenOf) {
  const nodes = listOf(size, () => ({}));
  nodes.forEach((node, index) => {
    node.children = childrenOf(index).flatMap((child) => nodes[child] ?? []);
  });
  return nodes[0];
}

const Node = define('{ children: this[] }');

const CONTAINERS = [
  ['`{ id: number }[]`', '{ id: number }[]', (size) => listOf(size, (id) => ({ id }))],
  ['`[string, ...number[]]`', '[string, ...number[]]', (size) => ['a', ...listOf(size, Number)]],
  ['`Record<string, number>`', 'Record<string, number>', (size) => Object.fromEntries(entriesOf(size))],
  ['`Map<string, number>`', 'Map<string, number>', (size) => new Map(entriesOf(size))],
  ['`Set<number>`', 'Set<number>', (size) => new Set(listOf(size, Number))],
  ['`number[][]`, all rows one array', 'number[][]', (size) => Array(size).fill(listOf(size, Number))],
  ['A recursive tree', Node, (size) => linked(size, (index) => [2 * index + 1, 2 * index + 2])],
  [
    'A graph with cycles',
    Node,
    (size) => linked(size, (index) => [(2 * index) % size, (2 * index + 1) % size]),
  ],
];

function nanosecondsPerItem(type, value, size) {
  const checks = ITEMS_PER_SAMPLE / size;
  const times = listOf(SAMPLES, () => {
    const start = performance.now();
    for (let check = 0; check < checks; check++) assert(ofType(value, type));
    return performance.now() - start;
  });
  return (Math.min(...times) * 1e6) / ITEMS_PER_SAMPLE;
}

const rows = CONTAINERS.map(([title, type, make]) => [
  title,
  ...SIZES.map((size) => duration(nanosecondsPerItem(type, make(size), size))),
]);
console.log(table([['Time for each item', ...SIZES.map((size) => size.toLocaleString('en'))], ...rows]));
