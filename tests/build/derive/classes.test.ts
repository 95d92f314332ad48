// A class type is checked structurally, by its public members, as TypeScript does.
import { runInNewContext } from 'node:vm';
import { describe, expect, test } from 'vitest';
import { derivePackage } from '../../support/derived-package.js';
import { FORMS, load, loadDerived, loadFirst, refusalOf, withoutTypes } from '../../support/derived.js';

const noop = () => {};

describe.each(FORMS)('in the checks for %s', (_, derive) => {
  test.each([
    ['class T { x = 0; y = 0 }', { x: 1, y: 2 }, { x: 1, y: '2' }, '"a.y" must be number. Received String.'],
    ['class T { get() {} }', { get: noop }, new Date(), '"a" must be T. Received Date.'],
    ['class T { get() {} }', { get: noop }, 5, '"a" must be T. Received Number.'],
    [
      'class T { x: number; y = 0; constructor() { this.x = 1; } }',
      { x: 1, y: 1 },
      { y: 1 },
      '"a.x" must be number.',
    ],
    ['class T { x!: number; y = 0 }', { y: 1 }, { x: '', y: 1 }, '"a.x" must be number.'],
    [
      'class T { constructor(public x: number, private y: string, z = 1) {} }',
      { x: 1 },
      { x: '' },
      '"a.x" must be number.',
    ],
    [
      'class T { #a = 1; protected b = 1; _c = 1; /** @internal */ d() {} static e = 1; x = 0 }',
      { x: 1 },
      {},
      '"a" must be T.',
    ],
    ['class T { #id = 1 }', {}, 'id', '"a" must be T. Received String.'],
    [
      'class A { constructor(private x: 1) {} } class T extends A {}',
      {},
      5,
      '"a" must be T. Received Number.',
    ],
    ['class A { constructor(x: 1) {} } class T extends A {}', 5, null, '"a" must be T. Received null.'],
    ['type T = string[]', [], { concat: noop, join: noop, size: 0 }, '"a" must be string[].'],
    ['class T { length = 0 }', 'text', 5, '"a" must be T. Received Number.'],
    ['class T { items = new Map(); x = 0 }', { items: 1, x: 1 }, { x: 1 }, '"a.items" must be present.'],
    [
      "class T { readonly kind = 'a'; mode = 'b' }",
      { kind: 'a', mode: 'c' },
      { kind: 'c', mode: 'b' },
      '"a.kind" must be "a".',
    ],
    [
      'abstract class T { abstract id: string; abstract run(): void }',
      { id: '', run: noop },
      { id: '' },
      '"a.run" must be function.',
    ],
    [
      'class A<V> { constructor(public item: V) {} } class T extends A<number> {}',
      { item: 1 },
      { item: '' },
      '"a.item" must be number.',
    ],
    [
      'class A<V> { constructor(public item: V) {} } type T = A<string>',
      { item: '' },
      { item: 1 },
      '"a.item" must be string.',
    ],
    [
      'class T extends Error { code = 1 }',
      { name: '', message: '', code: 2 },
      { code: 2 },
      '"a.name" must be string.',
    ],
    [
      'class T { next?: T; id = 0 }',
      { id: 1, next: { id: 2 } },
      { id: 1, next: { id: '' } },
      '"a.next.id" must be number.',
    ],
    [
      'class A { x = 0 } type T = A & { y: string }',
      { x: 1, y: '' },
      { x: '', y: '' },
      '"a.x" must be number.',
    ],
    ['class A { x = 0 } class B { y = "" } type T = A | B', { y: '' }, { y: 1 }, '"a.y" must be string.'],
    ['type T = Error', { name: 'a', message: 'b' }, { name: 'a' }, '"a" must be Error.'],
    ['type T = TypeError', Object.assign(new Error(), { message: 5 }), 'oops', '"a" must be Error.'],
    ['type T = Date', { getTime: noop }, Date.now(), '"a" must be Date.'],
    ['type T = RegExp', { exec: noop }, '/a/', '"a" must be RegExp.'],
    ['type T = Map<string, number>', { get: noop, clear: noop }, new WeakMap(), '"a" must be T.'],
    ['type T = Set<string>', { add: noop, clear: noop }, new Map(), '"a" must be T.'],
    ['type T = WeakMap<object, number>', new Map(), new Set(), '"a" must be WeakMap.'],
    ['type T = Uint8Array', Buffer.from('a'), new Int8Array(1), '"a" must be Uint8Array.'],
    [
      'type T = readonly number[]',
      Object.assign(Object.create([]), { 0: 1, length: 1 }),
      new Uint8Array(1),
      '"a" must be number[].',
    ],
    [
      'type T = number[]',
      runInNewContext('[1]'),
      { concat: noop, join: noop, length: 1, 0: '' },
      '"a[0]" must be number.',
    ],
    ['type T = string', new String('a'), new Number(1), '"a" must be string. Received Number.'],
    [
      'type T = (number | boolean)[]',
      [new Number(1), new Boolean(true)],
      [new String('')],
      '"a[0]" must be number | boolean.',
    ],
    ['type T = { id: bigint | symbol }', { id: Object(1n) }, { id: {} }, '"a.id" must be bigint | symbol.'],
  ])('%s takes a value that stands for it', (declaration, valid, invalid, message) => {
    const { code } = derive(`${declaration}\nexport function f(a: T) {}`, 'a.ts', {
      functions: 'exported',
      onError: 'throw',
    });
    const { f } = load(withoutTypes(code));
    expect(refusalOf(() => f(valid))).toBeUndefined();
    expect(refusalOf(() => f(invalid))).toContain(message);
  });
});

const STORE = `export class Store { size = 0; #items = new Map(); get(key: string) { return this.#items.get(key); } }
export class Fake implements Pick<Store, keyof Store> { size = 1; get() {} }
export function read(store: Store) {}`;

test('a class that implements it passes, and so does an instance from another copy of the code', () => {
  const [one, other] = [1, 2].map(() => loadDerived(STORE, 'a.ts').exports);
  expect([new one.Fake(), new other.Store()].map((store) => refusalOf(() => one.read(store)))).toEqual([
    undefined,
    undefined,
  ]);
  expect(() => one.read(new Set())).toThrow('"store.get" must be function.');
});

test('an instance passes at once, and none of its members is read', () => {
  const { Store, read } = loadDerived(STORE, 'a.ts').exports;
  const reads = [];
  read(new Proxy(new Store(), { get: (_, key) => reads.push(key) }));
  expect(reads).toEqual([]);
});

test('a field that a subclass only declares again is still required', () => {
  const source = "class A { item = 'a' } class T extends A { declare item: 'a' } export function f(a: T) {}";
  expect(() => loadDerived(source, 'a.ts').exports.f({})).toThrow('"a" must be T.');
});

test('a member with a computed key gets a note', () => {
  const { notes } = loadDerived(
    'class T { *[Symbol.iterator]() {} run() {} } export function f(a: T) {}',
    'a.ts',
  );
  expect(notes).toMatchObject([{ reason: expect.stringContaining('A computed key is not read.') }]);
});

test('an accessor must be there, and is not run', () => {
  const { f } = loadDerived(
    'class T { x = 0; get y(): number { return 1; } }\nexport function f(a: T) {}',
    'a.ts',
  ).exports;
  let reads = 0;
  f({
    x: 1,
    get y() {
      return reads++;
    },
  });
  expect(reads).toBe(0);
  expect(() => f({ x: 1 })).toThrow('"a.y" must be present.');
});

test('in JavaScript, what the constructor assigns is a member', () => {
  const source = `class T {
  size = /** @type {number | string} */ (0);
  constructor(id, tag) {
    /** @type {number} */ this.id = id;
    /** @private */ this.cache = {};
    if (tag) this.tag = tag;
  }
}
/** @param {T} a */ exports.f = (a) => {};`;
  const { f } = loadDerived(source, 'a.cjs').exports;
  expect(refusalOf(() => f({ id: 1, size: 'large' }))).toBeUndefined();
  expect(() => f({ id: '1', size: 1 })).toThrow('"a.id" must be number.');
});

test.each([
  ['its methods', 'export class T { x = 0; run() {} }', { run: noop }, { x: 1 }],
  ['its fields, if it has no method', 'export class T { x = 0 }', { x: 1 }, { x: '' }],
])('a class that the file does not load is known by %s', (_, declaration, valid, invalid) => {
  const { f } = loadFirst({
    'a.ts': "import type { T } from './b'; export function f(a: T) {}",
    'b.ts': declaration,
  }).exports;
  expect(refusalOf(() => f(valid))).toBeUndefined();
  expect(refusalOf(() => f(invalid))).toContain('Invalid argument [0] in f()');
});

test("an instance from a package's other build passes, whatever its fields hold", () => {
  const files = {
    'index.js': 'exports.Version = class { tag = null; format() {} }; exports.show = (version) => version;',
    'index.d.ts':
      'export class Version { tag: string; format(): string } export function show(version: Version): void;',
  };
  const [one, other] = [1, 2].map(() => derivePackage(files).load());
  expect(refusalOf(() => one.show(new other.Version()))).toBeUndefined();
  expect(() => one.show({})).toThrow('"version" must be Version.');
});
