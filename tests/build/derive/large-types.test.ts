// No input makes the build hang or overflow the stack. `npm run bench:derive` shows that the time is linear.
import { expect, test } from 'vitest';
import { derive, load, loadDerived, loadFirst, withoutTypes } from '../../support/derived.js';

const repeated = (count, make, separator = '\n') =>
  Array.from({ length: count }, (_, index) => make(index)).join(separator);
const nested = (count, open, inner, close) => open.repeat(count) + inner + close.repeat(count);

const OTHER = '"other" must be number.';

test.each([
  ['arrays in arrays', `type T = string${'[]'.repeat(5000)}`],
  ['objects in objects', `type T = ${nested(1000, '{ a: ', 'string', ' }')}`],
  ['generics in generics', `type Box<V> = { item: V }; type T = ${nested(1000, 'Box<', 'string', '>')}`],
  ['a chain of aliases', `${repeated(5000, (n) => `type T${n || ''} = T${n + 1};`)} type T5000 = string`],
  [
    'a chain of interfaces',
    `${repeated(5000, (n) => `interface T${n || ''} extends T${n + 1} { a${n}: 1 }`)} interface T5000 {}`,
  ],
  [
    'a generic that grows',
    'interface Grow<V> { item: V; next?: Grow<V[]>; more?: Grow<[V, V]> } type T = Grow<1>',
  ],
  [
    'a long chain of objects',
    `${repeated(5000, (n) => `interface T${n || ''} { a?: T${n + 1} }`)} type T5000 = 1`,
  ],
  ['a conditional without end', 'type Loop<V> = V extends 0 ? 0 : Loop<[V]>; type T = Loop<1>'],
  ['a product of unions', `type T = ${repeated(30, (n) => `({ a${n}: 1 } | { b${n}: 1 })`, ' & ')}`],
  [
    'a tuple that doubles',
    `type T0 = [1]; ${repeated(40, (n) => `type T${n + 1} = [...T${n}, ...T${n}];`)} type T = T40`,
  ],
  [
    'a template that doubles',
    `type T0 = \`a\${number}\`; ${repeated(40, (n) => `type T${n + 1} = \`\${T${n}}\${T${n}}\`;`)} type T = T40`,
  ],
  [
    'a literal that doubles',
    `type T0 = 'a'; ${repeated(40, (n) => `type T${n + 1} = \`\${T${n}}\${T${n}}\`;`)} type T = T40`,
  ],
  [
    'objects that double',
    `type T0<V> = V; ${repeated(40, (n) => `type T${n + 1}<V> = { a: T${n}<[V]>; b: T${n}<V[]> };`)} type T = T40<1>`,
  ],
])('%s get a note, and the next function still gets its check', (_, declarations) => {
  const { code, notes } = derive(
    `export function f(a: T) {} export function g(other: number) {}\n${declarations}`,
    'a.ts',
  );
  expect(notes).toContainEqual(expect.objectContaining({ line: 1, column: 19 }));
  // The declarations are removed before the code is run, since they are too deep for the compiler too.
  const { g } = load(withoutTypes(code.replace(declarations, '')));
  expect(() => g('a')).toThrow(OTHER);
});

test('a JSDoc type that is nested too deep gets a note, and the next parameter its check', () => {
  const source = `/** @param {${nested(50_000, 'Array<', 'string', '>')}} a  @param {number} other */ exports.f = (a, other) => {};`;
  const { exports, notes } = loadDerived(source, 'a.cjs');
  expect(notes).toMatchObject([
    { reason: expect.stringMatching(/^"a.{1,200} Its type is too large, so its inside is not checked.$/) },
  ]);
  expect(() => exports.f([], 'a')).toThrow(OTHER);
});

test.each([
  [
    'unions that double',
    `type T0 = string; ${repeated(40, (n) => `type T${n + 1} = T${n} | T${n};`)} type T = T40`,
    'a',
    1,
  ],
  [
    'shared objects',
    `type T0 = string; ${repeated(40, (n) => `type T${n + 1} = { a?: T${n}; b?: T${n} };`)} type T = T40`,
    { a: {} },
    { a: 1 },
  ],
  [
    'a product of literals',
    `type D = ${repeated(10, String, '|')}; type T = \`${'${D}'.repeat(9)}\``,
    '123456789',
    '1',
  ],
  [
    'many tags',
    `type T = ${repeated(2000, (n) => `{ kind: 'k${n}'; a: ${n} }`, '|')}`,
    { kind: 'k9', a: 9 },
    { kind: 'k9', a: 8 },
  ],
])('%s are checked in full', (_, declarations, good, bad) => {
  const { exports, notes } = loadDerived(`export function f(a: T) {}\n${declarations}`, 'a.ts');
  expect(notes).toEqual([]);
  exports.f(good);
  expect(() => exports.f(bad)).toThrow('Invalid argument [0] in f()');
});

test.each([
  [
    '@property lines',
    `/** @typedef T\n${repeated(8000, (n) => `@property {number} [a${n}]`)} */ /** @param {T} a */`,
    { a7999: '' },
  ],
  [
    '@param lines',
    `/** @param {Object} a\n${repeated(8000, (n) => `@param {number} [a.a${n}]`)} */`,
    { a7999: '' },
  ],
  ['overloads', `/** ${repeated(8000, (n) => `@overload\n@param {${n}} a\n@returns {void}`)} */`, 8000],
])('8,000 %s are all read', (_, comment, bad) => {
  const { exports, notes } = loadDerived(`${comment}\nexports.f = function (a) {};`, 'a.cjs');
  expect(notes).toEqual([]);
  exports.f(typeof bad === 'number' ? 7999 : { a7999: 1 });
  expect(() => exports.f(bad)).toThrow(/^Invalid argument/);
});

test.each([
  ['export *', (next) => `export * from './${next}';`],
  ['export { T }', (next) => `export type { T } from './${next}';`],
])('a chain of 1,500 files with %s is followed', (_, link) => {
  const files = Object.fromEntries(Array.from({ length: 1500 }, (_, n) => [`${n}.ts`, link(n + 1)]));
  const { exports } = loadFirst({
    'a.ts': "import type { T } from './0'; export function f(other: T) {}",
    ...files,
    '1500.ts': 'export type T = number;',
  });
  expect(() => exports.f('a')).toThrow(OTHER);
});

test('a template with many holes refuses a long string without backtracking', () => {
  const { f } = loadDerived(
    `export function f(a: \`${'${string}.'.repeat(12)}\${string}!\`) {}`,
    'a.ts',
  ).exports;
  expect(() => f('.'.repeat(100_000))).toThrow('Invalid argument [0] in f()');
});
