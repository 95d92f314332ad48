// Types that take TypeScript's own rules to evaluate. Each row has a type, values that pass, and values that fail.
import { describe, expect, test } from 'vitest';
import { deriveCoverageSafe, loadDerived, loadFirst, refusalOf } from '../../support/derived.js';

const noop = () => {};

function expectVerdicts(f, good, bad) {
  expect(good.map((value) => refusalOf(() => f(value)))).toEqual(good.map(() => undefined));
  expect(bad.map((value) => refusalOf(() => f(value)))).toEqual(bad.map(() => expect.any(String)));
}

const checkOf = (declarations) => loadDerived(`${declarations}\nexport function f(a: T) {}`, 'a.ts');

const holed = (...items) =>
  Object.assign(
    new Array(items.length + 1),
    Object.fromEntries(items.map((item, index) => [index + 1, item])),
  );
const tree = (depth, id) => (depth === 0 ? { id, kids: [] } : { id: 1, kids: [tree(depth - 1, id)] });

const FLAT = 'type Flat<V> = { [K in keyof V]: V[K] } & {};';
const INDEXED = 'interface A { a: number; b: string; [key: string]: string | number }';

test.each([
  ['type T = string[]', [/(a)|(b)/.exec('a'), holed('a')], [holed(5), ['a', undefined]]],
  ['type T = Date', [new Date()], [Object.create({ constructor: Date })]],
  ['type T = `${number}px`', ['1px', '-1.5px', '1e3px', '0x1fpx'], ['wide', 'px', '1pxs', 1]],
  ["type T = `${'a' | 'b'}-${boolean}.${string}`", ['a-true.', 'b-false.\n'], ['c-true.', 'a-true']],
  ['type T = `${bigint}n` | `(${`#${string}`})`', ['1n', '(#a)'], ['1.5n', '(a)']],
  ["type T = Uppercase<'a' | 'b'> | Capitalize<'cd'>", ['A', 'Cd'], ['a', 'CD']],
  ["type T = '\\n' | '\\r\\n' | -1 | 2n", ['\n', '\r\n', -1, 2n], ['x', 1, 2]],
  ['interface T { id: number; kids: T[] }', [tree(4, 1)], [tree(4, 'a'), tree(400, 'a')]],
  ['type T = string | T[] | { [key: string]: T }', [['a', { b: [['c']] }]], [['a', { b: [[1]] }]]],
  ['type T = Record<number, string>', [{ 1: 'a' }, { a: 1 }], [{ 1: 2 }]],
  ['type T = { id: number; [key: string]: number }', [{ id: 1, x: 2 }], [{ id: 1, x: 'a' }, { x: 1 }]],
  ['type T = { [key: `data-${string}`]: string }', [{ 'data-a': 'a', b: 1 }], [{ 'data-a': 1 }]],
  ['interface User { id: 1 } interface User { name: 1 } type T = keyof User', ['id', 'name'], ['nope']],
  ['enum Level { Low, High } type T = keyof typeof Level', ['Low', 'High'], ['nope', null]],
  ['type T = keyof { [key: string]: 1 }', ['a', 1], [null]],
  ['type T = keyof ({ a: 1; b: 1 } | { a: 1 })', ['a'], ['b']],
  [
    'type T = [string, ...[number, number]]',
    [['a', 1, 2]],
    [
      ['a', 1],
      ['a', 1, 2, 3],
    ],
  ],
  ['type T = [...string[], number]', [[1], ['a', 'b', 1]], [[], ['a'], [1, 1]]],
  ['type T = [string, number][0]', ['a'], [1]],
  ['type T = [string, number][number]', ['a', 1], [null]],
  ["type Of<K> = K extends 'a' ? number : string; type T = Of<'a'>", [1], ['s']],
  ['type Flat<V> = V extends (infer U)[] ? Flat<U> : V; type T = Flat<string[][]>', ['a'], [['a']]],
  ["type T = Exclude<'a-1' | 'b-1' | 'c-1', `${'a' | 'b'}-${string}`>", ['c-1'], ['a-1', 'b-1']],
  ["type T = Extract<'wide px' | 1, `${number}px` | 1>", [1], ['wide px']],
  ['type Each<V> = V extends V ? V[] : never; type T = Each<1 | 2>', [[1], [2]], [[1, 2]]],
  ["enum A { X = 'x' } enum B { X = 'x' } type T = Exclude<A | B | 'y', B>", ['x', 'y'], ['z']],
  ['const defaults = { port: 80 }; type T = Partial<typeof defaults>', [{}, { port: 1 }], [{ port: '1' }]],
  ["const MODES = ['r', 'w'] as const; type T = (typeof MODES)[number]", ['r'], ['x']],
  ["type T = { [Key in 'a' | 'b']?: Key }", [{}, { a: 'a' }], [{ a: 'b' }]],
  [
    'type T = `${number}em`',
    [' 1 em', ' em', '1.em', '0b1em'],
    ['NaNem', 'Infinityem', '-Infinityem', '0b2em', '-0x1em'],
  ],
  ['type T = `${bigint}`', ['0', '-0', '-0x1f'], ['01', '+1', '1_0', '0o8', '']],
  // A mapped type leaves a primitive as it is, and maps an array to an array.
  [
    `${FLAT} type T = Flat<{ a: number } | null | string | number[]>`,
    [null, 'a', [1], { a: 1 }],
    [undefined, ['a'], {}],
  ],
  ['type T = Partial<{ a: 1 } | null> & {}', [{}], [null]],
  [`${FLAT} type T = NonNullable<Flat<{ a: 1 } | null>>`, [{ a: 1 }], [null]],
  [
    'type M<V> = { [K in keyof V]: V[K][] }; type T = M<[1, ...string[], 2]>',
    [[[1], ['a'], [2]]],
    [[[1], [2], [2]], [[1]]],
  ],
  ['type T = Partial<[1, ...string[]]>', [[], [1, undefined]], [[1, 2]]],
  ['type T = Required<[1?, ...(string | undefined)[]]>', [[1, 'a']], [[], [1, undefined]]],
  ['type T = Partial<Record<string, 1>>[string]', [1, undefined], [2]],
  // In `keyof`, an index signature absorbs the named keys that it covers.
  [`${INDEXED} type T = Omit<A, 'b'>`, [{}, { a: 'a' }], [{ a: null }, null]],
  [`${INDEXED} type T = Pick<A, keyof A>`, [{}, { a: 'a' }], [{ a: null }]],
  [`${INDEXED} type T = Pick<A, 'a' | 'z'>`, [{ a: 1, z: 'z' }], [{ a: 'a', z: 1 }, { a: 1 }]],
  [`${INDEXED} type T = Pick<A, Extract<keyof A, 'a'>>`, [{}], [null]],
  [`${INDEXED} type T = Required<A>`, [{ a: 1, b: 'b' }], [{}]],
  [
    "type T = Omit<{ 0: 'x'; a: 1; b: 1; [key: number]: string }, 'b'>",
    [{ a: 1 }, { a: 1, 0: 'y' }],
    [{}, { a: 1, 0: 1 }],
  ],
  [
    "type T = Omit<{ 'd-a': 'x'; a: 1; b: 1; [key: `d-${string}`]: string }, 'b'>",
    [{ a: 1 }],
    [{}, { a: 1, 'd-a': 1 }],
  ],
  ['type T = Omit<{ 0: 1; b: 1 }, 0>', [{ b: 1 }], [{}]],
  ["type T = Record<'a' | string, number>", [{}], [{ a: 'a' }]],
  ['type T = Exclude<string | number, keyof Record<string, 1>>', [1], ['a']],
  ['interface R extends Record<string, 1> {} type T = keyof R', ['a', 1], [null]],
  ['type T = Record<PropertyKey, unknown>', [{ [Symbol()]: 1 }], [1]],
  ['type T = { a: string | undefined } & { a?: string }', [{ a: undefined }], [{ a: 1 }]],
  ["type T = { 0?: 'a'; length: number }", ['up', ['a']], [[1]]],
  ['type D<V> = V | V; type T = ' + 'D<'.repeat(19) + 'string' + '>'.repeat(19), ['a'], [1]],
])('%s', (declarations, good, bad) => {
  const { exports, notes } = checkOf(declarations);
  expect(notes).toEqual([]);
  expectVerdicts(exports.f, good, bad);
});

const STRINGS = '{ [K in keyof T]: string }';

test.each([
  ['readonly number[]', STRINGS, [['a'], []], [[1], 1]],
  ['unknown[]', STRINGS, [['a', undefined]], [[1]]],
  ['unknown[]', '{ [K in keyof T]: K }', [['0'], [0]], [[null]]],
  ['number[]', 'Readonly<T>', [[1]], [['a'], {}]],
  ['number[]', 'Partial<T>', [[1, undefined]], [null]],
  ['[1, 2?]', 'Required<T>', [[1], [1, 2]], [['a']]],
  ['string | null', STRINGS, ['a', null], [1]],
  ['{ length: number }', STRINGS, [['a'], 'a', { length: 'a' }], [{ length: 1 }, 1]],
  ['{ a: 1 } | null', 'Partial<T> & {}', [null, {}], [{ a: 2 }]],
  ['{ a: 1 } | null', 'NonNullable<T>', [{ a: 1 }], [null]],
  ['{ a: 1; b: 1 }', "Omit<T, 'b'>", [{}, { a: 1 }], [{ a: 2 }]],
  ['unknown', STRINGS, [null, 1, ['a'], {}], []],
])('where T extends %s, %s takes what it gives for any T', (constraint, type, good, bad) => {
  const source = `export function f<T extends ${constraint}>(a: ${type}) {}`;
  expectVerdicts(loadDerived(source, 'a.ts').exports.f, good, bad);
});

test.each([
  ['type T = { _id: string }', [{ _id: 'a' }, {}], [{ _id: 5 }, { _id: null }, 'a'], 'may be absent'],
  ["type T = { '~run': () => void; a: 1 }", [{ a: 1 }], [{ '~run': 1, a: 1 }], 'may be absent'],
  ['type T = Readonly<{ _id: string }>', [{}], [{ _id: 5 }], 'may be absent'],
  ["type T = string & { __brand: 'Id' }", ['a'], [1], 'Its brand is not checked.'],
  ["type T = { a: 1 } & { __brand: 'Id' }", [{ a: 1 }], [{}], 'taken for a brand'],
  ['type T = number[] & { _sorted: boolean }', [[1]], [['a']], 'may be absent'],
  [
    'interface T { readonly _brand: unique symbol; _never: never; a: 1 }',
    [{ a: 1 }],
    [{}],
    'taken for a brand',
  ],
  [
    'interface Schema<Out> { _output: Out; _types: { input: Out }; parse(): Out } type T = Required<Schema<string>>',
    [{ parse: noop }, { parse: noop, _output: null, _types: {} }],
    [{}],
    'taken for a brand',
  ],
  [
    'interface Schema { _output: string; parse(): string } type T = Schema',
    [{ parse: noop }],
    [{}],
    'may be absent',
  ],
  [
    'class C { x!: number; run() {} } type T = Required<C>',
    [{ run: noop }],
    [{ x: 'a', run: noop }],
    'all keys',
  ],
  ['type T = { [key: symbol]: number }', [{ [Symbol()]: 1 }], [1], 'symbol keys are not read'],
])('%s has a note', (declarations, good, bad, reason) => {
  const { exports, notes } = checkOf(declarations);
  expect(notes).toMatchObject([{ reason: expect.stringContaining(reason) }]);
  expectVerdicts(exports.f, good, bad);
});

test('a phantom of a typedef is not read', () => {
  const source = `/** @template A @typedef {Object} Codec
 * @property {A} _A
 * @property {string} _name */
/** @param {Codec<string>} a */ exports.f = (a) => {};`;
  expectVerdicts(loadDerived(source, 'a.cjs').exports.f, [{ _A: null, _name: 'a' }], [{ _name: 1 }]);
});

test('a hole does not switch off the rest of a check', () => {
  const { f } = loadDerived('export function f(a: string[], n: number) {}', 'a.ts').exports;
  expect(() => f(holed('a'), 'x')).toThrow('"n" must be number.');
  expect(() => f(holed(5), 1)).toThrow('"a[1]" must be string.');
});

test('a numeric enum tells the branches of a union apart', () => {
  const { f } = checkOf(
    'enum K { A, B } type T = { kind: K.A; r: number } | { kind: K.B; w: number }',
  ).exports;
  expectVerdicts(
    f,
    [
      { kind: 0, r: 1 },
      { kind: 1, w: 1 },
    ],
    [{ kind: 1, r: 1 }],
  );
  expect(() => f({ kind: 99, r: 1 })).toThrow('"a.kind" must be K.A|K.B.');
  expect(() => f({ kind: 1, w: 'x' })).toThrow('"a.w" must be number.');
});

test("the keys of a type parameter may be more than its constraint's", () => {
  const source = 'export function f<U extends { id: 1 }>(a: keyof U) {}';
  expectVerdicts(loadDerived(source, 'a.ts').exports.f, ['id', 'more', 1, Symbol()], [null, {}]);
});

test('two types that cannot be read are not taken for the same one', () => {
  const { f } = checkOf("type T = Date['toJSON'] extends RegExp['source'] ? 1 : 2").exports;
  expectVerdicts(f, [2], [3]);
});

test('a conditional type that only a checker can settle has a note, and is no mistake to warn of', () => {
  // The public `transform` does not say which of its notes a plugin would show as warnings.
  const deriveFor = (declarations) =>
    deriveCoverageSafe(`${declarations}\nexport function f(a: T) {}`, 'a.ts');
  const { notes, warnings } = deriveFor(
    'type Last<V> = V extends `${string}.${infer R}` ? Last<R> : V; type T = Last<"a.b">',
  );
  expect([notes.length, warnings]).toEqual([1, []]);
  expect(notes[0].reason).not.toContain('refers to itself');
  expect(deriveFor('type T = T | string').warnings).toHaveLength(1);
});

describe('a name means what it does in its scope', () => {
  const F = 'export function f(a: Id) {}';

  test.each([
    `type Id = number; namespace N { export type Id = string } namespace N { ${F} } export const { f } = N;`,
    `type Id = number; namespace N { export type Id = string } namespace N.M { ${F} } export const { f } = N.M;`,
    `type Id = string; namespace N { type Id = number } namespace N { ${F} } export const { f } = N;`,
    `type Id = number; export const f = (() => { type Id = string; return (a: Id) => {}; })();`,
    `type Id = number; export function f<Id extends string>(a: Id) {}`,
  ])('%s', (source) => {
    expectVerdicts(loadDerived(source, 'a.ts', { functions: 'all' }).exports.f, ['a'], [1]);
  });

  test('a typedef in a function is local', () => {
    const source = `function other() { /** @typedef {string} Date */ }
/** @param {Date} a */ exports.f = (a) => {};`;
    expectVerdicts(loadDerived(source, 'a.cjs').exports.f, [new Date()], ['a']);
  });

  test('a type parameter with a default hides a typedef', () => {
    const source = `/** @typedef {number} U */
/** @template [T=string], [U=string] @param {U} a  @param {number} b */ exports.f = (a, b) => {};`;
    const { f } = loadDerived(source, 'a.cjs').exports;
    expectVerdicts((a) => f(a, 1), ['a', 1], []);
    expectVerdicts((b) => f('a', b), [1], ['a']);
  });

  test.each([
    { 'globals.d.ts': "type Element = 'H' | 'He';" },
    { 'types/more.ts': "export {}; declare global { type Element = 'H' | 'He' }" },
  ])("a global of the project hides the DOM's: %j", (files) => {
    const { exports } = loadFirst({
      'a.ts': 'export function f(a: Element) {}',
      'tsconfig.json': '{}',
      ...files,
    });
    expectVerdicts(exports.f, ['H'], ['X', {}]);
  });

  test.each([
    {
      'a.ts':
        "import { K } from './k'; declare module './k' { enum K { B = 'b' } } export function f(a: K) {}",
    },
    {
      'a.ts': "import { K } from './k'; export function f(a: K) {}",
      'more/b.ts': "export {}; declare module '../k' { enum K { B = 'b' } }",
    },
  ])('an augmentation adds to an enum: %j', (files) => {
    const { exports } = loadFirst({ ...files, 'k.ts': "export enum K { A = 'a' }", 'tsconfig.json': '{}' });
    expectVerdicts(exports.f, ['a', 'b'], ['c']);
  });

  test.each([
    ['./types', 'types.d.ts', 'types/index.ts'],
    ['./types', 'types.ts', 'types.mts'],
    ['./types', 'types.ts', 'types.d.ts'],
    ['./types.js', 'types.ts', 'types.js'],
    ['.', 'index.ts', '../src.ts'],
  ])('%j is %s, and not %s', (specifier, chosen, other) => {
    const { exports } = loadFirst({
      'src/a.ts': `import type { Id } from '${specifier}'; export function f(a: Id) {}`,
      [`src/${chosen}`]: 'export type Id = string;',
      [`src/${other}`]:
        other.endsWith('.js') ? '/** @typedef {number} Id */ export {};' : 'export type Id = number;',
    });
    expectVerdicts(exports.f, ['a'], [1]);
  });
});

test('a class that its decorator replaces takes the instances of what replaces it', () => {
  const source = `const replace = (_: unknown, __: unknown): any => class { run() {} };
@replace export class Job { run() {} }
export function f(a: Job) {}`;
  const { Job, f } = loadDerived(source, 'a.ts').exports;
  expectVerdicts(f, [new Job()], [{}]);
});

describe('the calls that the engine makes', () => {
  test('an overload takes a call and ignores the rest', () => {
    const source = `export function parse(a: string): number; export function parse(a: string, radix: string): number;
export function parse(a: string) { return Number(a); }`;
    const { parse } = loadDerived(source, 'a.ts').exports;
    expect(['1', '2'].map(parse)).toEqual([1, 2]);
    expect(() => parse(1)).toThrow('no overload fits');
  });

  test.each([
    [
      'Array<number>',
      (row) => [row.map(noop), row.slice(), row.filter(noop), row.concat(), row.constructor.of()],
    ],
    ['Uint8Array', (row) => [row.map(noop), row.slice(), row.subarray(0)]],
    ['ArrayBuffer', (row) => row.slice(0)],
    ['Promise<void>', (row) => row.then(noop)],
    ['RegExp', (row) => 'ab'.split(row)],
  ])('a subclass of %s', (parent, use) => {
    const own = parent.startsWith('Promise') ? '() => {}' : '0';
    const source = `export class Row extends ${parent} {
  constructor(label?: string) { super(...(typeof label === 'string' ? [${own}] : arguments)); } }`;
    const { exports, notes } = loadDerived(source, 'a.ts');
    expect(refusalOf(() => use(new exports.Row('a')))).toBeUndefined();
    expect(() => new exports.Row(true)).toThrow('"label" must be string.');
    expect(notes).toMatchObject([{ reason: expect.stringContaining("'s methods make") }]);
  });
});

test.each([
  ['a.ts', 'const memo = <F>(fn: F) => fn; export const f = memo(function (n: number) {});'],
  ['a.js', 'export function f(/** @type {number} */ n) {}'],
  ['a.ts', 'type Handler = (n: number) => void; export const f = ((n) => {}) satisfies Handler;'],
  ['a.js', '/** @satisfies {(n: number) => void} */ export const f = (n) => {};'],
  ['a.ts', 'interface Api { get(id: number): void } export const api: Api = { get(id) {} }, f = api.get;'],
  [
    'a.js',
    '/** @type {{ get(id: number): void }} */ export const api = { get(id) {} }; export const f = api.get;',
  ],
  [
    'a.ts',
    'export class Box { accessor size: number = 0 } export const f = (size) => { new Box().size = size; };',
  ],
  [
    'a.ts',
    'export class Box { static accessor size: number } export const f = (size) => { Box.size = size; };',
  ],
])('a function is found with its type: %s %s', (filename, source) => {
  expectVerdicts(loadDerived(source, filename).exports.f, [1], ['x']);
});

test('an accessor field keeps its value, and its first one', () => {
  const { Box } = loadDerived(
    'export class Box { accessor size: number = 1; accessor #id: string = "" }',
    'a.ts',
    { functions: 'all' },
  ).exports;
  const [first, second] = [new Box(), Object.assign(new Box(), { size: 2 })];
  expect([first.size, second.size, Object.keys(first)]).toEqual([1, 2, []]);
});

test.each(['a: number', 'a: { b: number[] }'])(
  'a call while the module loads is checked: %s',
  (parameter) => {
    expect(() => loadDerived(`f('x' as any); export function f(${parameter}) {}`, 'a.ts')).toThrow(
      'in f(): "a" must be',
    );
  },
);

describe("a message has the author's words", () => {
  test('for a pattern, and for {}', () => {
    const { f } = loadDerived('export function f({ a }: { a: number }, b: {}) {}', 'a.ts').exports;
    expect(() => f({ a: '1' })).toThrow('Invalid argument [0] in f(): "a" must be number. Received String.');
    expect(() => f({ a: 1 })).toThrow('Invalid argument [1] in f(): "b" must be {}. Received undefined.');
  });

  test.each([
    ['a.ts', 'export function f(a: {\n  x: string\n  y: number\n}) {}', '{ x: string; y: number }'],
    [
      'a.ts',
      'export function f(a: {\r\n  x: 1, // why\r\n  y: 2 // why\r\n  z: 3;\r\n}) {}',
      '{ x: 1, y: 2; z: 3; }',
    ],
    [
      'a.ts',
      'export function f(a: {\n  x: {\n    y: 1\n    z(): void\n  }\n  w: 2\n}[]) {}',
      '{ x: { y: 1; z(): void }; w: 2 }[]',
    ],
    [
      'a.js',
      '/** @param {{\n * x: string\n * y: number\n * }} a */ export function f(a) {}',
      '{ x: string; y: number }',
    ],
    [
      'a.ts',
      'export function f(a: {\n  x: 1\n  y: 2\n}): void; export function f(a: string): void; export function f(a) {}',
      'f(a: { x: 1; y: 2 });',
    ],
  ])('for members that line breaks separate: %s %j', (filename, source, label) => {
    expect(() => loadDerived(source, filename).exports.f(null)).toThrow(label);
  });

  test('for such members, with a type argument in the place of its parameter', () => {
    const source = `interface Box<T> { pair: {\n  x: T\n  y: T\n} }
export function f(a: Box<number>) {}`;
    expect(() => loadDerived(source, 'a.ts').exports.f({})).toThrow('must be { x: number; y: number }.');
  });

  test('for overloads', () => {
    const source = `export function open(path: string): void; export function open(fd: number, mode: 'r' | 'w'): void;
export function open(a: any, b?: any) {}`;
    expect(() => loadDerived(source, 'a.ts').exports.open(null)).toThrow(
      "Expected open(path: string); open(fd: number, mode: 'r' | 'w').",
    );
  });
});

test.each([
  ["To add a key, write `declare module 'lib' { interface Data {} }`.", undefined],
  ['Plugins may augment it.', undefined],
  ['The settings.', expect.stringContaining('"key" must be "size"')],
])('keyof an interface whose comment says "%s"', (comment, refusal) => {
  const source = `/** ${comment} */
export interface Data { size?: number }
export function set<Key extends keyof Data>(key: Key, value: Data[Key]) {}`;
  expect(refusalOf(() => loadDerived(source, 'a.ts').exports.set('tags', ['br']))).toEqual(refusal);
});
