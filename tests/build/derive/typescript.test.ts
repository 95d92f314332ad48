import { expect, test, vi } from 'vitest';
import { derive, loadDerived, refusalOf } from '../../support/derived.js';

const noop = () => {};

const cyclic = { children: [] };
cyclic.children.push(cyclic);
const deep = Array.from({ length: 5000 }).reduce((child) => ({ children: [child] }), { children: [] });
const withHole = Object.assign(new Array(2), { 1: 'a' });
const notReady = {
  get a() {
    throw new Error('Not yet.');
  },
};

test.each([
  ['interface A { a: string } interface A { b: number } type T = A', [{ a: 'a', b: 1 }], [{ a: 'a' }]],
  ['interface A<V> { a: V } interface T extends A<number> { b?: string }', [{ a: 1 }], [{ a: 'a' }]],
  ['type T = { a?: string }', [{}, new Date(), notReady], [noop, [], 1]],
  ["import type { A } from 'other'; interface T extends A { a?: string }", [[], noop, 'a'], [null, { a: 1 }]],
  ['enum T { A = 1, B = 2 }', [1, 3], ['A']],
  ["const enum T { A = 'a' }", ['a'], ['b']],
  ['namespace N { export type A = string } type T = N.A', ['a'], [1]],
  ['const KEYS = { a: 1, b: 2 }; type T = keyof typeof KEYS', ['a'], ['c']],
  ['interface Events { open: 1 } type T = keyof Events', ['open'], ['close', null]],
  ['interface Events {} type T = keyof Events', ['added by a user'], [null]],
  ['interface T { children: T[] }', [cyclic, deep], [{ children: [{ children: 1 }] }]],
  ['type Box<V> = { item?: V }; type T = Box<T>', [{ item: { item: {} } }], [{ item: 1 }]],
  ["type T = { a: string } & { __brand: 'T' }", [{ a: 'a' }], [{ a: 1 }]],
  ["interface T { a: string; _output: number; '~types': object }", [{ a: 'a' }], [{}]],
  ["interface T { _opaque: 'T' }", [1, 'a', {}], [null]],
  ["interface A { _id: string } type T = A['_id']", ['a'], [1]],
  ['type T = string[]', [withHole], [[undefined]]],
  [
    'type T = Map<string, Set<string[]>>',
    [new Map([['a', new Set([withHole])]])],
    [new Map([['a', new Set([[1]])]])],
  ],
  ["type T = 'it\\'s' | '\"\\n'", ["it's", '"\n'], [1]],
  ['interface Date { a: string } type T = [Date, RegExp]', [[{ a: 'a' }, /a/]], [[new Date(), /a/]]],
  ['interface Error { a: string } type T = Error | TypeError', [{ a: 'a' }, new TypeError()], [{}]],
  [`type T = ${Array.from({ length: 5000 }, (_, index) => index).join('|')}`, [4999], [5000]],
])('%s', (declarations, good, bad) => {
  const { f } = loadDerived(`${declarations}\nexport function f(x: T) {}`, 'a.ts').exports;
  expect(good.map((value) => refusalOf(() => f(value)))).toEqual(good.map(() => undefined));
  expect(bad.map((value) => refusalOf(() => f(value)))).toEqual(bad.map(() => expect.any(String)));
});

test.each([
  ['export function f(this: Date, a: string, b = 2) {}', 2, [['a'], ['a', 1]], [['a', 'b']]],
  ['type F = (a: string, b?: number) => void; export const f: F = (a, b) => {};', 2, [['a']], [['a', 'b']]],
  ['export const f = (a: string, b = 2) => {};', 2, [['a'], ['a', 1]], [['a', 'b']]],
  ['export function f(...all: [string, number?]) {}', 1, [['a', 1]], [[null]]],
  [
    'export function f(a: string): void; export function f(a: number, b: Date): void; export function f(a, b?) {}',
    2,
    [
      ['a', 0],
      [1, new Date()],
    ],
    [[1], [null]],
  ],
  [
    'export function f(a: string): void; export function f(...a: number[]): void; export function f(...a) {}',
    1,
    [
      ['a', 0],
      [1, 2],
    ],
    [[1, 'a']],
  ],
])('%s', (source, changed, good, bad) => {
  const { exports, ...result } = loadDerived(source, 'a.ts');
  expect(result).toMatchObject({ changed, kept: 0 });
  expect(good.map((args) => refusalOf(() => exports.f(...args)))).toEqual(good.map(() => undefined));
  expect(bad.map((args) => refusalOf(() => exports.f(...args)))).toEqual(bad.map(() => expect.any(String)));
});

test('a message names the function, the parameter and the place in it', () => {
  const { Server } = loadDerived(
    `interface Options { host?: string }
export class Server { constructor(private readonly port: number, options: Options = {}) {} }`,
    'a.ts',
  ).exports;
  expect(new Server(80).port).toBe(80);
  expect(() => new Server(80, { host: 1 })).toThrow(
    'Invalid argument [1] in Server(): "options.host" must be string. Received Number.',
  );
  expect(() => new Server(80, 1)).toThrow('"options" must be Options. Received Number.');
});

test.each([
  ['type T = T | string', 'T refers to itself.'],
  ['type Same<V> = V; type T = Same<T>', 'refers to itself'],
  ["type T = { a: T['a'] }['a']", 'refers to itself'],
  ["import type { T } from './none'", 'The import "./none" does not resolve.'],
  ["import { T } from 'other'", 'T comes from "other"'],
  ['type T = ReturnType<typeof g>', 'Only a type checker can read ReturnType.'],
  ['type T = never', 'No value has its type'],
  ['type T = string | void', 'Any value may be passed as void.'],
])('%.60s is kept with a note, and the rest is done', (declarations, reason) => {
  expect(derive(`export function f(x: T, y: number) {}\n${declarations}`, 'a.ts')).toMatchObject({
    changed: 1,
    kept: 1,
    notes: [{ line: 1, column: 19, reason: expect.stringContaining(reason) }],
  });
});

test('a part that is left out gets a note, and its parameter counts as changed', () => {
  expect(derive('export function f(x: { a: string, b: Other }) {}', 'a.ts')).toMatchObject({
    changed: 1,
    kept: 0,
    notes: [
      { reason: expect.stringMatching(/^"x.b" of f\(\) is not checked in full. Other is not declared/) },
    ],
  });
});

test('a brand is not read, and a note says so', () => {
  const source = 'export function f(x: { a: string; _brand: "x" }) {}';
  const { exports, notes } = loadDerived(source, 'a.ts');
  const get = vi.fn();
  exports.f(Object.defineProperty({ a: 'a' }, '_brand', { get }));
  expect(get).not.toHaveBeenCalled();
  expect(notes.map(({ reason }) => reason)).toEqual([
    '"x" of f() is not checked in full. Its key "_brand" is taken for a brand.',
  ]);
});

test.each(['{ a?: never }', '{ a: never }', 'Record<string, never>'])(
  'the property of %s must be left out',
  (type) => {
    const { f } = loadDerived(`export function f(x: ${type}) {}`, 'a.ts').exports;
    expect(refusalOf(() => f({ a: 1 }))).toBe(
      'Invalid argument [0] in f(): "x.a" must be left out. Received Number.',
    );
  },
);

test('a check that cannot fail is not counted', () => {
  const code = 'export function f<T>(a: any, b: unknown, c: T, d, e?: {} | null, ...f: any[]) {}';
  expect(derive(code, 'a.ts')).toEqual({ code, map: null, changed: 0, kept: 0, notes: [] });
  const overloads =
    'export function f(a: string): 1; export function f(a: unknown): 2; export function f(a) {}';
  for (const source of [overloads, overloads.replace('a: unknown', '')]) {
    expect(derive(source, 'a.ts')).toMatchObject({ code: source, changed: 0, kept: 1 });
  }
});

test('the types in the JSDoc of TypeScript are not read', () => {
  expect(derive('/** @param {string} x */ export function f(x) {}', 'a.ts').changed).toBe(0);
});
