// Annotations as text, each with source for some values that it is likely to accept.
import fc from 'fast-check';

const CLASSES = `
class Point { x = 1; norm() { return this.x; } }
class Pixel extends Point { lit = true; }
const LEVELS = LIST;
const DEFAULTS = { a: 'a', b: 1 };
`;

/** The other files of a project, which declare some of its types, and add to them. */
export const OTHER_FILES = {
  'other.d.ts': `export interface Events { open: string }
export enum Mode { Read = 'read' }
export interface Ring { label: string; next: Ring | null }`,
  'additions.d.ts': `export {};
declare module './other.js' { interface Events { close: number } enum Mode { Write = 'write' } }
declare global { type Request = 'get' | 'put' }`,
  'globals.d.ts': "type Element = 'H' | 'He';",
};

export const TYPESCRIPT_PRELUDE = `import type { Events, Mode, Ring } from './other.js';
${CLASSES.replace('LIST', "['low', 'high'] as const")}
enum Color { Red, Green }
enum Way { Up = 'up', Down = 'down' }
interface Named { name: string }
interface User extends Named { id: number; tags?: string[] }
interface Loose { a?: string; b?: number }
interface Callable { (text: string): void; name: string }
interface Sized { get length(): number }
interface Listed extends Array<number> { label?: string }
interface Empty {}
interface Tree { value: number; children: Tree[] }
type Id = string & { brand?: 'id' };
type Maybe<T> = T | null | undefined;
type Box<T = string> = { item: T };
type Unwrapped<T> = T extends (infer Item)[] ? Item : T;
type Json = string | number | boolean | null | Json[] | { [key: string]: Json };
type Plain = { a: string; b: number };
enum Lift { Up = 'up' }
interface Merged { a: string }
interface Merged { b?: number }
type Shadowed = number;
namespace Outer { export type Shadowed = string; export interface Pair { a: Shadowed } }
namespace Outer { export interface Pair { b: number } }
type Painted = { kind: Color.Red; a: string } | { kind: Color.Green; b: number };
type Nested<T> = T | Nested<T>[];
type Branch<T> = { item: T; next?: Branch<T> };
type Of<K> = K extends 'a' ? number : string;
type Flags<T> = { [K in keyof T]: boolean };
type Flat<T> = { [K in keyof T]: T[K] } & {};
type Boxes<T> = { [K in keyof T]-?: { item: T[K] } };
type Patch<T> = { [K in keyof T]?: Partial<T[K]> };
type WithoutA<T> = { [K in keyof T as Exclude<K, 'a'>]: T[K] };
interface Indexed { a: string; b: number; [key: string]: string | number }
`;

export const JSDOC_PRELUDE = `${CLASSES.replace('LIST', "['low', 'high']")}
/** @typedef {Object} Named
 * @property {string} name */
/** @typedef {Named & { id: number, tags?: string[] }} User */
/** @typedef {object} Loose
 * @prop {string} [a]
 * @prop {number=} b */
/** @callback Callable
 * @param {string} text */
/** @typedef {{ value: number, children: Tree[] }} Tree */
/** @template T
 * @typedef {T | null | undefined} Maybe */
/** @template [T=string]
 * @typedef {{ item: T }} Box */
/** @typedef {{ a: string, b: number }} Plain */
/** @import { Events, Mode, Ring } from './other.js' */
/** @typedef {number} Shadowed */
function hidden() { /** @typedef {string} Date */ }
/** @template T
 * @typedef {T | Nested<T>[]} Nested */
/** @template T
 * @typedef {{ item: T, next?: Branch<T> }} Branch */
/** @template K
 * @typedef {K extends 'a' ? number : string} Of */
/** @template T
 * @typedef {{ [K in keyof T]: boolean }} Flags */
/** @template T
 * @typedef {{ [K in keyof T]: T[K] } & {}} Flat */
/** @template T
 * @typedef {{ [K in keyof T]-?: { item: T[K] } }} Boxes */
/** @template T
 * @typedef {{ [K in keyof T]?: Partial<T[K]> }} Patch */
/** @template T
 * @typedef {{ [K in keyof T as Exclude<K, 'a'>]: T[K] }} WithoutA */
/** @typedef {{ a: string, b: number, [key: string]: string | number }} Indexed */
`;

export const VALUES = [
  ...["''", "'a'", "'up'", '0', '1', '-1.5', 'NaN', 'true', 'false', '1n', 'Symbol()', 'null', 'undefined'],
  ...[
    '({})',
    "({ a: 'a' })",
    '({ a: 1 })',
    '({ b: 1 })',
    "({ a: 'a', b: 1 })",
    '({ a: undefined })',
    '({ length: 1 })',
  ],
  ...[
    "({ name: 'n' })",
    "({ name: 'n', id: 1 })",
    '({ item: 1 })',
    '[]',
    '[1]',
    "['a']",
    "['a', 1]",
    '[[]]',
    '[null]',
  ],
  ...[
    '(() => {})',
    '(function named() {})',
    'Point',
    'new Point()',
    'new Pixel()',
    'new Date()',
    '/a/',
    "new String('a')",
  ],
  ...[
    "new Error('e')",
    "new TypeError('e')",
    'new Map()',
    "new Map([['a', 1]])",
    'new Set([1])',
    'new Uint8Array(1)',
  ],
  ...['[true]', '[undefined]', '[{ item: 1 }]', '({ a: true })', '({ 0: 1 })', '({ xa: 1 })', '({ _id: 1 })'],
  ...["({ item: 'a' })", "({ b: 'b' })", '({ x: 1, norm: () => 1 })', 'new Number(1)', "'1px'"],
  ...['[1, 2]', "['a', 'a']", '({ key: 1 })', "({ key: 'a' })", "'b'", '({ a: null })'],
  ...['Promise.resolve(1)', 'new Array(2).fill(1, 1).map(Number)', "Object.assign(() => {}, { a: 'a' })"],
];

export const leaf = (text, ...values) => ({ text, values: values.length > 0 ? values : ['({})'] });

const SHARED_LEAVES = [
  ...[
    leaf('string', "'a'"),
    leaf('number', '1'),
    leaf('boolean', 'true'),
    leaf('bigint', '1n'),
    leaf('symbol', 'Symbol()'),
  ],
  ...[
    leaf('null', 'null'),
    leaf('undefined', 'undefined'),
    leaf('any'),
    leaf('unknown'),
    leaf('object'),
    leaf('{}'),
  ],
  ...[
    leaf("'a'", "'a'"),
    leaf('1', '1'),
    leaf('-1.5', '-1.5'),
    leaf('true', 'true'),
    leaf('`u${string}`', "'up'"),
  ],
  ...[
    leaf('Date', 'new Date()'),
    leaf('RegExp', '/a/'),
    leaf('Function', 'Point'),
    leaf('(() => void)', '(() => {})'),
  ],
  ...[leaf('Point', 'new Pixel()'), leaf('Uint8Array', 'new Uint8Array(1)'), leaf('String', "'a'")],
  ...[
    leaf('Named', "({ name: 'n' })"),
    leaf('User', "({ name: 'n', id: 1, tags: ['a'] })"),
    leaf('Loose', "({ a: 'a' })"),
  ],
  ...[
    leaf('Callable', '(() => {})'),
    leaf('Plain', "({ a: 'a', b: 1 })"),
    leaf('{ length: number }', "'a'", '[]'),
  ],
  leaf('Tree', '({ value: 1, children: [{ value: 2, children: [{ value: 3, children: [] }] }] })'),
  ...[leaf('keyof Plain', "'a'"), leaf("Plain['b']", '1'), leaf("Pick<Plain, 'a'>", "({ a: 'a' })")],
  ...[
    leaf("Omit<User, 'id'>", "({ name: 'n' })"),
    leaf("Exclude<'a' | 'up', 'a'>", "'up'"),
    leaf('Box', "({ item: 'a' })"),
  ],
  // Scopes and merged declarations.
  ...[leaf('Shadowed', '1', "'a'"), leaf('Element', "'H'"), leaf('Request', "'put'")],
  ...[
    leaf('Events', "({ open: 'a', close: 1 })", "({ open: 'a' })"),
    leaf('keyof Events', "'open'", "'close'"),
  ],
  // Template literals.
  ...[
    leaf('`${number}px`', "'1.5px'", "'1e3px'", "'NaNpx'", "'0b2px'", "'px'", "'widepx'"),
    leaf("`${'a' | 'u'}${'p' | ''}`", "'up'", "'ua'"),
  ],
  ...[
    leaf('`${string}-${string}!`', "'a-b-c!'", "'a-b'"),
    leaf('`${bigint}`', "'-1'", "'1.5'"),
    leaf("'\\n' | '\"'", "'\\n'"),
  ],
  // keyof, and index signatures.
  ...[
    leaf('keyof typeof DEFAULTS', "'b'"),
    leaf('Partial<typeof DEFAULTS>', '({ b: 1 })'),
    leaf('keyof User', "'tags'"),
  ],
  leaf('{ b: number, [key: string]: number }', '({ b: 1, c: 2 })', "({ b: 1, c: 'c' })"),
  leaf('{ [key: `x${string}`]: number }', '({ xa: 1 })', "({ xa: 'a' })"),
  leaf('Indexed', "({ a: 'a', b: 1, c: 2 })", "({ a: 1, b: 'b' })"),
  leaf("{ 0: 'a', b: number, [key: number]: string }", "({ 0: 'a', b: 1 })", "({ 0: 'b', b: 1 })"),
  leaf('{ xa: 1, b: number, [key: `x${string}`]: number }', '({ xa: 1, b: 1 })', '({ xa: 2, b: 1 })'),
  ...[leaf("Omit<Indexed, 'b'>", '({ a: 1 })'), leaf("Pick<Indexed, 'a' | 'c'>", "({ a: 'a', c: 1 })")],
  ...[
    leaf('{ _id: string }', "({ _id: 'a' })", '({ _id: 1 })'),
    leaf("Record<'a' | string, number>", '({ b: 1 })'),
  ],
  // Types that a mapped type treats specially: primitives, arrays and tuples.
  leaf('(Plain | null | number[])', 'null', '[1]', "({ a: 'a', b: 1 })"),
  leaf('readonly [string, number?]', "['a']", "['a', undefined]"),
  // Tuples with spreads.
  ...[leaf('[string, ...[number, number]]', "['a', 1, 2]", "['a', 1]"), leaf('[string, number][0]', "'a'")],
  leaf('[...number[], string]', "[1, 2, 'a']", '[1, 2]'),
  // Recursion, and conditional types.
  leaf(
    'Ring',
    "({ label: 'a', next: { label: 'b', next: { label: 'c', next: { label: 'd', next: null } } } })",
  ),
  leaf(
    'Tree',
    "({ value: 1, children: [{ value: 2, children: [{ value: 3, children: [{ value: '4', children: [] }] }] }] })",
  ),
  ...[leaf("Of<'a'>", '1'), leaf("Of<'a' | 'b'>", "'a'"), leaf('Flags<Loose>', '({ a: true })')],
];

const TYPESCRIPT_LEAVES = [
  ...[
    leaf('never'),
    leaf('void', 'undefined'),
    leaf('Object'),
    leaf('Empty'),
    leaf('Id', "'a'"),
    leaf('Sized', "'a'"),
  ],
  ...[
    leaf('Color', 'Color.Green'),
    leaf('Way', 'Way.Up'),
    leaf('Way.Down', 'Way.Down'),
    leaf('Listed', '[1]'),
  ],
  ...[
    leaf('Json', '({ a: [1, { b: [null] }] })'),
    leaf('(typeof LEVELS)[number]', "'low'"),
    leaf('typeof Point', 'Pixel'),
  ],
  ...[leaf('Error', "new TypeError('e')"), leaf('PropertyKey', '1'), leaf('keyof Loose', "'b'")],
  ...[
    leaf('Merged', "({ a: 'a', b: 1 })"),
    leaf('keyof Merged', "'b'"),
    leaf('Outer.Pair', "({ a: 'a', b: 1 })"),
  ],
  // Enums.
  ...[leaf('Mode', "('write' as Mode.Write)"), leaf('keyof typeof Color', "'Red'"), leaf('`${Way}`', "'up'")],
  ...[
    leaf("Exclude<Way | Lift | 'a', Lift>", 'Way.Up'),
    leaf('Record<Way, number>', '({ up: 1, down: 2 })', '({ up: 1 })'),
  ],
  leaf('Painted', '({ kind: 1, b: 1 })', "({ kind: 1, a: 'a' })", "({ kind: 99, a: 'a' })"),
];

const JSDOC_LEAVES = [
  ...[
    leaf('*'),
    leaf('Object'),
    leaf('Mode', "/** @type {Mode} */ ('write')"),
    leaf('{ done?(): void }', '({ done() {} })'),
  ],
  leaf('Array', '[]'),
  leaf('(?number)', 'null'),
  leaf('(function(string): void)', '(() => {})'),
];

/** Each pair wraps an inner type in a larger type, and an inner value in a value of that larger type. */
const SHARED_WRAPPERS = [
  [(type) => `(${type})[]`, (value) => `[${value}]`],
  [(type) => `ReadonlyArray<${type}>`, (value) => `[${value}, ${value}]`],
  [(type) => `[${type}, number]`, (value) => `[${value}, 1]`],
  [(type) => `[string, ...(${type})[]]`, (value) => `['a', ${value}]`],
  [(type) => `{ a: ${type} }`, (value) => `({ a: ${value} })`],
  [(type) => `{ a?: ${type} }`, (value) => `({ a: ${value} })`],
  [(type) => `{ length?: ${type}, b?: number }`, (value) => `({ length: ${value} })`],
  [(type) => `{ [key: string]: ${type} }`, (value) => `({ key: ${value} })`],
  [(type) => `Record<string, ${type}>`, (value) => `({ key: ${value} })`],
  [(type) => `Record<number, ${type}>`, (value) => `[${value}]`],
  [(type) => `Record<'a' | 'b', ${type}>`, (value) => `({ a: ${value}, b: ${value} })`],
  [(type) => `Set<${type}>`, (value) => `new Set([${value}])`],
  [(type) => `Map<string, ${type}>`, (value) => `new Map([['a', ${value}]])`],
  [(type) => `Promise<${type}>`, (value) => `Promise.resolve(${value})`],
  [(type) => `Iterable<${type}>`, (value) => `[${value}]`],
  [(type) => `ArrayLike<${type}>`, (value) => `({ length: 1, 0: ${value} })`],
  [(type) => `Box<${type}>`, (value) => `({ item: ${value} })`],
  ...['Maybe', 'Partial', 'Required', 'Readonly', 'NonNullable', 'Flat', 'Patch', 'WithoutA'].map((name) => [
    (type) => `${name}<${type}>`,
    (value) => value,
  ]),
  [(type) => `Omit<${type}, 'a'>`, (value) => value],
  [(type) => `Omit<{ a: ${type}, b: 1, [key: string]: unknown }, 'b'>`, (value) => `({ b: ${value} })`],
  [(type) => `Pick<${type}, keyof (${type})>`, (value) => value],
  [(type) => `Pick<{ [key: string]: ${type} }, 'a'>`, (value) => `({ a: ${value} })`],
  [(type) => `Boxes<(${type})[]>`, (value) => `[{ item: ${value} }]`],
  [(type) => `Boxes<[number, ...(${type})[]] | null>`, (value) => `[{ item: 1 }, { item: ${value} }]`],
  [(type) => `Flags<${type}>`, () => '[true]'],
  [(type) => `readonly (${type})[]`, (value) => `[${value}]`],
  [(type) => `[...[string, ${type}], number?]`, (value) => `['a', ${value}]`],
  [(type) => `{ b: number, [key: number]: ${type} }`, (value) => `({ b: 1, 2: ${value} })`],
  [(type) => `Nested<${type}>`, (value) => `[[${value}]]`],
  [(type) => `Branch<${type}>`, (value) => `({ item: ${value}, next: { item: ${value} } })`],
  [(type) => `Extract<${type}, string | object>`, (value) => value],
  [(type) => `Exclude<${type}, string | null>`, (value) => value],
  [(type) => `Flags<${type}>`, () => '({ a: true, b: false })'],
];

const TYPESCRIPT_WRAPPERS = [
  [(type) => `[number, (${type})?]`, (value) => `[1, ${value}]`],
  [(type) => `Unwrapped<${type}>`, (value) => value],
  [(type) => `{ [Key in 'a' | 'b']?: ${type} }`, (value) => `({ b: ${value} })`],
  [(type) => `keyof (${type})`, () => "'a'"],
];

const JSDOC_WRAPPERS = [
  [(type) => `Array.<${type}>`, (value) => `[${value}]`],
  [(type) => `Object.<string, ${type}>`, (value) => `({ key: ${value} })`],
];

/** An inner type in a wrapper, with its values and one more that may not fit, each wrapped alike. */
export const wrappedTypes = (wrappers, inner, otherValues) =>
  fc
    .tuple(fc.constantFrom(...wrappers), inner, fc.constantFrom(...otherValues))
    .map(([[wrapType, wrapValue], { text, values }, otherValue]) => ({
      text: wrapType(text),
      values: [...values, otherValue].map(wrapValue),
    }));

export function annotations(leaves, wrappers = SHARED_WRAPPERS) {
  return fc.letrec((tie) => ({
    type: fc.oneof(
      { maxDepth: 3, depthSize: 'medium' },
      fc.constantFrom(...leaves),
      tie('wrapped'),
      tie('wrapped'),
      tie('pair'),
    ),
    wrapped: wrappedTypes(wrappers, tie('type'), VALUES),
    pair: fc
      .tuple(tie('type'), fc.constantFrom('|', '|', '&'), tie('type'))
      .map(([first, operator, second]) => ({
        text: `((${first.text}) ${operator} (${second.text}))`,
        values: [...first.values, ...second.values],
      })),
  })).type;
}

export const typeScriptAnnotation = annotations(
  [...SHARED_LEAVES, ...TYPESCRIPT_LEAVES],
  [...SHARED_WRAPPERS, ...TYPESCRIPT_WRAPPERS],
);
export const docAnnotation = annotations(
  [...SHARED_LEAVES, ...JSDOC_LEAVES],
  [...SHARED_WRAPPERS, ...JSDOC_WRAPPERS],
);
