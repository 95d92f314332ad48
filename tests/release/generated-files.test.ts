// Files that a released build step wrote must work with today's library. Never rewrite those in fixtures/.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { load } from '../support/derived.js';

const read = (name) => readFileSync(join(import.meta.dirname, 'fixtures', name), 'utf8');

test('a file that the release inlined does what its source does', () => {
  const calls = [
    ['repeat', 'a'],
    ['repeat', 'a', '2'],
    ['save', { id: 1, since: new Date() }],
    ['save', { id: 1, tags: [1] }],
    ['connect', 'host'],
    ['connect', 80],
    ['half', 4],
    ['half', '4'],
    ['isList', [1]],
    ['isList', ['1']],
  ];
  const outcomesOf = (exports) =>
    calls.map(([name, ...args]) => {
      try {
        return exports[name](...args);
      } catch (error) {
        return error;
      }
    });
  const outcomes = outcomesOf(load(read('calls.inlined-d4a120a.cjs')));
  expect(outcomes).toEqual(outcomesOf(load(read('calls.cjs'))));
  expect(outcomes.filter((each) => each instanceof TypeError)).toHaveLength(4);
});
