// A parameter's check has a size budget. A type's outer levels are checked first, and what does not fit gets a note.
import { expect, test } from 'vitest';
import { derive, loadDerived, refusalOf } from '../../support/derived.js';

const repeated = (count, make, separator = '\n') =>
  Array.from({ length: count }, (_, index) => make(index)).join(separator);
const keys = (count, type) => repeated(count, (n) => `k${n}?: ${type};`, ' ');

const LARGE = `interface Large { ${keys(500, 'number')} }`;

test('an ordinary options object is checked whole', () => {
  const source = `interface Retry { ${keys(12, 'number')} hooks?: { ${keys(6, '(() => void)[]')} } }
interface Options { ${keys(60, 'string')} retry?: Retry; headers?: Record<string, string[]>; tls?: { ${keys(25, 'string')} } }
export function f(a: Options) {}`;
  const { exports, notes } = loadDerived(source, 'a.ts');
  expect(notes).toEqual([]);
  expect(() => exports.f({ retry: { hooks: { k5: [1] } } })).toThrow(
    '"a.retry.hooks.k5[0]" must be () => void.',
  );
});

test('a generic that doubles at each level adds no more code when it gets deeper', () => {
  const sizeAt = (depth) => {
    const types = `type T0<V> = V; ${repeated(depth, (n) => `type T${n + 1}<V> = { a: T${n}<[V]>; b: T${n}<V[]> };`)}`;
    const source = `${types} export function f(a: T${depth}<1>) {}`;
    return derive(source, 'a.ts').code.length - source.length;
  };
  expect(sizeAt(40)).toBeLessThan(1.1 * sizeAt(10));
  expect(sizeAt(40)).toBeLessThan(40_000);
});

test.each([
  ['Large', [{ k1: 'unread' }, () => {}], [5, null]],
  ['Large | string | null', [{ k1: 'unread' }, 'a', null], [5]],
  ['Large | { id: number }', [{ id: 'unread' }], ['a']],
  ['Large[]', [[{ k1: 'unread' }]], [[5], {}]],
  ['Large & { length: number }', ['a string has a length'], [undefined]],
  ['Large & (() => void)', [() => {}], [{}]],
])('past the budget, %s is checked from the outside only, with a note', (type, valid, invalid) => {
  const source = `${LARGE} export function f(a: { large: ${type}; small?: { id: number } }) {}`;
  const { exports, notes } = loadDerived(source, 'a.ts');
  expect(notes).toMatchObject([
    {
      reason: expect.stringMatching(
        /^"a.large(\[\])?" of f\(\) is not checked in full. Its type is too large/,
      ),
    },
  ]);
  for (const large of valid) expect(refusalOf(() => exports.f({ large }))).toBeUndefined();
  for (const large of invalid)
    expect(refusalOf(() => exports.f({ large }))).toMatch(/"a.large(\[0\])?" must be Large/);
  expect(() => exports.f({ large: valid[0], small: { id: '' } })).toThrow('"a.small.id" must be number.');
});

test('a type that is cut in one parameter is whole where it stands at the top of another', () => {
  const { f, g } = loadDerived(
    `${LARGE} export function f(a: Large[]) {} export function g(a: Large) {}`,
    'a.ts',
  ).exports;
  expect(refusalOf(() => f([{ k499: '' }]))).toBeUndefined();
  expect(() => g({ k499: '' })).toThrow('"a.k499" must be number.');
});

test('what is left of a recursive type is still checked at every depth', () => {
  const { f } = loadDerived(
    `${LARGE} interface T { id: number; next?: T; large?: Large } export function f(a: T) {}`,
    'a.ts',
  ).exports;
  expect(() => f({ id: 1, next: { id: 2, next: { id: '' } } })).toThrow('"a.next.next.id" must be number.');
});

test('a recursive union that uses up the budget is still checked at every depth', () => {
  const members = repeated(60, (n) => `{ kind: 'k${n}'; a: string; children: Node[] }`, ' | ');
  const { exports, notes, code } = loadDerived(
    `type Node = ${members}; export function f(a: Node) {}`,
    'a.ts',
  );
  expect(notes).toEqual([]);
  expect(code.match(/for \(let index/g)).toHaveLength(1);
  const leaf = { kind: 'k0', a: 1, children: [] };
  expect(() => exports.f({ kind: 'k59', a: '', children: [leaf] })).toThrow(
    '"a.children[0].a" must be string.',
  );
});
