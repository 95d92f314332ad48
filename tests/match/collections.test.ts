// Maps, Sets and iterables.
import { reactive, readonly } from '@vue/reactivity';
import { expect, test } from 'vitest';
import { ofType } from '../../src/index.js';
import { foreign, revoked } from '../support/values.js';

const verdicts = (type, ...values) => values.map((value) => ofType(value, type));

test("Maps and Sets pass from another realm, and behind Vue's reactive Proxy", () => {
  const map = new Map([['a', new Set([1])]]);
  const others = [foreign('new Map([["a", new Set([1])]])'), reactive(map), readonly(map)];
  expect(verdicts('Map<string, Set<number>>', ...others)).toEqual([true, true, true]);
  expect(verdicts('Map<string, Set<string>>', ...others)).toEqual([false, false, false]);
});

test('Maps and Sets are refused when they cannot be listed, or only bear the name', () => {
  class Endless extends Set {
    *[Symbol.iterator]() {
      for (;;) yield 1;
    }
  }
  const lookalike = new (class Set extends Array {})();
  expect(
    verdicts('Set<any>', new Proxy(new Set(), {}), revoked(new Set()), new Endless(), lookalike),
  ).toEqual(Array(4).fill(false));
});

test('an iterable is not consumed', () => {
  const iterator = [1].values();
  expect([ofType(iterator, 'Iterable<string>'), [...iterator]]).toEqual([true, [1]]);
});
