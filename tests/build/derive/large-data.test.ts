// A derived check never changes a program's time complexity, and gives a verdict on any data.
import { describe, expect, test, vi } from 'vitest';
import { loadDerived, refusalOf } from '../../support/derived.js';

const TYPES = `interface Item { id: number }
interface Link { id: number; next?: Link }
interface Tree { id: number; kids: Tree[] }
type Json = number | Json[] | { [key: string]: Json };`;

const checkOf = (type, options) =>
  loadDerived(`${TYPES} export function f(a: ${type}) {}`, 'a.ts', options).exports.f;

const listOf = (length, make) => Array.from({ length }, (_, index) => make(index));

/** Objects that count how often their `id` is read. */
function counter() {
  const count = { reads: 0 };
  const item = (more) => ({
    get id() {
      count.reads++;
      return 1;
    },
    ...more,
  });
  return { count, item };
}

const chain = (length, end, make) => listOf(length, Number).reduce(make, end);

describe.each([
  ['Item[]', (items) => items],
  ['[Item, ...Item[]]', (items) => items],
  ['Set<Item>', (items) => new Set(items)],
  ['Map<number, Item>', (items) => new Map(items.entries())],
  ['Record<string, Item>', (items) => ({ ...items })],
  ['{ items: Item[] }', (items) => ({ items })],
])('%s', (type, containerOf) => {
  test('of 1,000 items is walked once in a loop over it', () => {
    const { count, item } = counter();
    const [f, container] = [checkOf(type), containerOf(listOf(1000, () => item()))];
    f(container);
    expect(count.reads).toBe(1000);
    for (let call = 0; call < 1000; call++) f(container);
    expect(count.reads).toBeLessThanOrEqual(1000 + 3 * 1000);
  });

  test('is refused at each call while an item in its middle is wrong', () => {
    const [f, container] = [checkOf(type), containerOf(listOf(1000, (id) => ({ id: id === 500 ? '' : id })))];
    for (let call = 0; call < 2; call++) expect(() => f(container)).toThrow('id" must be number.');
  });

  test('of 64 items is walked at each call', () => {
    const items = listOf(64, (id) => ({ id }));
    const [f, container] = [checkOf(type), containerOf(items)];
    f(container);
    items[32].id = '';
    expect(() => f(container)).toThrow('id" must be number.');
  });

  test('with a wrong item is walked once under warn too', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    const { count, item } = counter();
    const container = containerOf(listOf(1000, (index) => (index === 900 ? {} : item())));
    const f = checkOf(type, { onError: 'warn' });
    for (let call = 0; call < 1000; call++) f(container);
    expect(count.reads).toBeLessThanOrEqual(1000 + 3 * 1000);
    expect(warn).toHaveBeenCalledOnce();
    warn.mockRestore();
  });
});

test('the ends of a large array are looked at again', () => {
  const [f, list] = [checkOf('number[]'), listOf(100, Number)];
  f(list);
  list.push('a');
  expect(() => f(list)).toThrow('"a[100]" must be number.');
});

test('an array that has passed for one type is walked whole for another', () => {
  const { f, g } = loadDerived(
    'export function f(a: (number | null)[]) {} export function g(a: number[]) {}',
    'a.ts',
  ).exports;
  const list = listOf(100, (index) => (index === 50 ? null : index));
  f(list);
  expect(() => g(list)).toThrow('"a[50]" must be number.');
});

test('a function that recurses over a list reads each link a few times', () => {
  const { count, item } = counter();
  const f = checkOf('Link');
  for (let link = chain(2000, undefined, (next) => item({ next })); link; link = link.next) f(link);
  expect(count.reads).toBeLessThanOrEqual(3 * 2000);
});

test('the own keys of a recursive object are looked at again', () => {
  const [f, link] = [checkOf('Link'), { id: 1, next: { id: 2 } }];
  f(link);
  expect(() => f(Object.assign(link, { id: '' }))).toThrow('"a.id" must be number.');
  expect(() => f(Object.assign(link, { id: 1, next: {} }))).toThrow('"a.next.id" must be number.');
});

test.each([
  ['Link', (end) => chain(100_000, { id: end }, (next) => ({ id: 1, next }))],
  ['Tree', (end) => chain(100_000, { id: end, kids: [] }, (kid) => ({ id: 1, kids: [kid] }))],
  ['Json', (end) => chain(100_000, end, (inner, level) => (level % 2 ? [inner] : { inner }))],
  ['Tree', (end) => chain(60, { id: end, kids: [] }, (kid) => ({ id: 1, kids: [kid, kid] }))],
])('very deep or much shared data gets a verdict, and a short message: %s', (type, make) => {
  const f = checkOf(type);
  expect(refusalOf(() => f(make(1)))).toBeUndefined();
  expect(refusalOf(() => f(make('')))).toMatch(
    /^Invalid argument \[0\] in f\(\): .{1,200}….{1,200} Received String.$/,
  );
});

test('cyclic data gets a verdict, from wherever it is entered', () => {
  const f = checkOf('Tree');
  const nodes = listOf(300, (id) => ({ id, kids: [] }));
  nodes.forEach(({ kids }, index) => kids.push(nodes[(index + 1) % 300], nodes[0]));
  nodes[250].id = '';
  for (const node of nodes) expect(() => f(node)).toThrow('id" must be number.');
  nodes[250].id = 1;
  expect(nodes.filter((node) => refusalOf(() => f(node)))).toEqual([]);
});

test('data without end gets a verdict', () => {
  const endless = () => ({
    id: 1,
    get next() {
      return endless();
    },
  });
  expect(refusalOf(() => checkOf('Link')(endless()))).toBeUndefined();
  expect(refusalOf(() => checkOf('number[]')(new Array(2 ** 32 - 1)))).toBeUndefined();
  const set = Object.assign(new Set([1]), {
    *[Symbol.iterator]() {
      for (;;) yield 1;
    },
  });
  expect(refusalOf(() => checkOf('Set<number>')(set))).toBeUndefined();
});

test.each([
  ['Record<string, number>', (call) => ({ [`secret${call}`]: '' }), '"a[]" must be number.'],
  ['Record<string, Item>[]', (call) => [{ [`secret${call}`]: {} }], '"a[0][].id" must be number.'],
  ['number[]', (call) => [...listOf(call, Number), ''], '"a[0]" must be number.'],
  ['Link', (call) => chain(call + 1, { id: '' }, (next) => ({ id: 1, next })), '"a.next.id" must be number.'],
])('warn gives one warning for a place in %s, whatever keys lead there', (type, make, message) => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const f = checkOf(type, { onError: 'warn' });
  for (let call = 0; call < 50; call++) f(make(call));
  expect(warn.mock.calls).toEqual([[expect.stringContaining(message)]]);
  warn.mockRestore();
});

describe('a loop that passes its data once for each item stays linear', () => {
  const SIZE = 1000;
  const MIXED = 'type A = { data: Item[] } | { data: (Item | null)[] }';
  const lateNull = (item) => [...listOf(SIZE, () => item()), null, item()];

  test.each([
    ['Item[] | (Item | null)[]', lateNull],
    ['Set<Item> | Set<Item | null>', (item) => new Set(lateNull(item))],
    ['Record<string, Item> | Record<string, Item | null>', (item) => ({ ...lateNull(item) })],
    ['Link | { next?: object }', (item) => chain(SIZE, {}, (next) => item({ next }))],
    ['Item[][][]', (item) => listOf(10, () => listOf(10, () => listOf(10, () => item())))],
    [
      'Item[][][][][]',
      (item) =>
        chain(
          5,
          () => item(),
          (inner) => () => listOf(4, inner),
        )(),
    ],
  ])('for %s', (type, make) => {
    const { count, item } = counter();
    const [f, data] = [checkOf(type), make(item)];
    for (let call = 0; call < SIZE; call++) f(data);
    expect(count.reads).toBeLessThanOrEqual(SIZE ** 2 / 5);
  });

  test.each([
    [`${MIXED}; export function f(a: A) {}`, (data) => [{ data }]],
    ['export function f(...lists: (Item[] | (Item | null)[])[]) {}', (data) => [data, data]],
    [
      'export function f(a: Item[]): 1; export function f(a: (Item | null)[]): 2; export function f(a) {}',
      (data) => [data],
    ],
  ])('for %s', (source, argumentsOf) => {
    const { count, item } = counter();
    const [{ f }, data] = [loadDerived(`${TYPES} ${source}`, 'a.ts').exports, lateNull(item)];
    for (let call = 0; call < SIZE; call++) f(...argumentsOf(data));
    expect(count.reads).toBeLessThanOrEqual(10 * SIZE);
  });

  test("and a record's keys are not listed at each call by a branch that its first value fails", () => {
    const ownKeys = vi.fn(Reflect.ownKeys);
    const record = new Proxy({ ...listOf(SIZE, Number) }, { ownKeys });
    const f = checkOf('Record<string, string> | Record<string, number>');
    for (let call = 0; call < SIZE; call++) f(record);
    expect(ownKeys).toHaveBeenCalledTimes(2);
  });
});

test('data that failed a branch passes it once it has changed, and a refusal names what is wrong now', () => {
  const { f, g } = loadDerived(
    'export function f(a: string[] | number[]) {} export function g(a: { list: string[] }) {}',
    'a.ts',
  ).exports;
  const list = [1, 2, 3];
  f(list);
  list.fill('a');
  expect([refusalOf(() => g({ list })), refusalOf(() => f(list))]).toEqual([undefined, undefined]);
  f(list.fill(1));
  list.splice(0, 3, 'a', 'b', null);
  expect(() => f(list)).toThrow('"a[2]" must be string. Received null.');
});

test('a function that recurses over a list reads each link a few times, though a branch fails at its end', () => {
  const { count, item } = counter();
  const f = checkOf('Link | { next?: object }');
  for (let link = chain(2000, {}, (next) => item({ next })); link.next; link = link.next) f(link);
  expect(count.reads).toBeLessThanOrEqual(3 * 2000);
});
