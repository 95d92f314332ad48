import { expect, test, vi } from 'vitest';
import { loadDerived, refusalOf } from '../../support/derived.js';

const source = `
export function count(list: { size: number; items: string[] }) { return list.items.length; }
export const first = (list: { size: number }) => count(list as any);
export function twice(n: number) { return n * 2; }`;

/** A spy that runs `call` at most `times` times, so that endless recursion fails the test instead of hanging it. */
function atMost(times, call, fallback) {
  const spy = vi.fn(() => (spy.mock.calls.length > times ? fallback : call()));
  return spy;
}

test.each(['throw', 'warn'])('with %s, a getter may call the function that checks its object', (onError) => {
  const { exports } = loadDerived(source, 'a.ts', { onError });
  for (const name of ['count', 'first']) {
    const get = atMost(50, () => exports[name](list), 0);
    const list = Object.defineProperty({ items: ['a', 'b'] }, 'size', { get });
    expect(exports.count(list)).toBe(2);
    expect(get).toHaveBeenCalledTimes(1);
  }
});

test('a getter may call a checked function of another file, which calls back', () => {
  const [one, other] = [source, `${source} // another`].map((code) => loadDerived(code, 'a.ts').exports);
  const get = atMost(50, () => other.count(list) + one.count(list), 0);
  const list = Object.defineProperty({ items: [] }, 'size', { get });
  expect(one.count(list)).toBe(0);
  expect(get).toHaveBeenCalledTimes(2);
});

test('a trap may call the function while its error message is built', () => {
  const { exports } = loadDerived(source, 'a.ts');
  const getPrototypeOf = atMost(50, () => (exports.twice(proxy), Object.prototype), Object.prototype);
  const proxy = new Proxy({}, { getPrototypeOf });
  expect(refusalOf(() => exports.twice(proxy))).toMatch(/"n" must be number/);
  expect(getPrototypeOf.mock.calls.length).toBeLessThan(10);
});

test('calls are checked again after a refusal, and inside a checked function', () => {
  const { exports } = loadDerived(source, 'a.ts');
  expect(refusalOf(() => exports.twice('1'))).toMatch(/in twice\(\)/);
  expect(refusalOf(() => exports.twice('1'))).toMatch(/in twice\(\)/);
  expect(refusalOf(() => exports.first({ size: 1 }))).toMatch(/in count\(\): "list.items"/);
});
