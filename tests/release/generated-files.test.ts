// Files that a released build step wrote keep running. Those in fixtures/ are never written again.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { derive, load, toCommonJs } from '../support/derived.js';

const read = (name) => readFileSync(join(import.meta.dirname, 'fixtures', name), 'utf8');

test.each([
  ['the release', read('source.derived-2cda9c5.ts')],
  ['this version', derive(read('source.ts'), 'source.ts').code],
])('a file that %s derived refuses a wrong call', (_, code) => {
  const { Point, travel, find } = load(toCommonJs(code));
  expect([travel({ from: new Point(), stops: ['a'] }), find(1, true)]).toEqual(['1 by foot', '1 true']);
  expect(() => travel({ from: new Point(), stops: [1] })).toThrow(
    'Invalid argument [0] in travel(): "route.stops[0]" must be string. Received Number.',
  );
  expect(() => travel({ from: null, stops: [] })).toThrow('"route.from" must be Point. Received null.');
  expect(() => find(1)).toThrow('Invalid arguments (Number) in find(): no overload fits.');
});

test('a file that the release derived with warn prints a warning, and goes on', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  expect(load(toCommonJs(read('source.warns-2cda9c5.ts'))).travel({ stops: [] })).toBe('0 by foot');
  expect(warn.mock.calls).toEqual([[expect.stringContaining('"route.from" must be Point.')]]);
  warn.mockRestore();
});

test.each(['source.derived-2cda9c5.ts', 'source.warns-2cda9c5.ts'])('%s gets no second check', (name) => {
  expect(derive(read(name), 'source.ts')).toMatchObject({ code: read(name), changed: 0 });
});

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
  const outcomes = outcomesOf(load(read('calls.inlined-2cda9c5.cjs')));
  expect(outcomes).toEqual(outcomesOf(load(read('calls.cjs'))));
  expect(outcomes.filter((each) => each instanceof TypeError)).toHaveLength(4);
});
