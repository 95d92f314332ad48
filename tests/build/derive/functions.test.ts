// Which functions get a check, and what a check does when it fails.
import { transformSync } from 'esbuild';
import ts from 'typescript';
import { expect, test, vi } from 'vitest';
import { derive, load, loadDerived, refusalOf } from '../../support/derived.js';

/** In the source, `@` stands for a comment on the parameter `x`. */
const commented = (source) => source.replaceAll(/@(?= )/g, '/** @param {string} x */');

/** The text of each function of `x` in a syntax tree, as an expression. */
function functionsIn(node) {
  const found = [];
  if (node.body && node.parameters?.[0]?.name.text === 'x') {
    const body = node.body.getText();
    found.push(ts.isBlock(node.body) ? `function (x) ${body}` : `(x) => ${body}`);
  }
  node.forEachChild((child) => void found.push(...functionsIn(child)));
  return found;
}

/**
 * The function names in the errors, for each function that refuses a number. Some functions cannot be reached from
 * outside their file, so each is extracted and called alone, with the helpers that `derive` appended.
 */
function checkedIn(marked, filename, options) {
  const source = commented(marked);
  const { code } = derive(source, filename, options);
  const functions = functionsIn(ts.createSourceFile(filename, code, ts.ScriptTarget.Latest, true));
  const addedLines = code.split('\n').slice(source.split('\n').length).join('\n');
  const program = transformSync(`module.exports = [${functions}];\n${addedLines}`, { loader: 'tsx' }).code;
  return load(program)
    .flatMap((fn) => refusalOf(() => fn(1))?.match(/ in (.*)\(\): "x" must be string/)[1] ?? [])
    .sort();
}

test.each([
  [
    'a.mjs',
    '@ export function a(x) {} @ function b(x) {} @ export const c = (x) => {}, d = (x) => {};',
    'a c',
  ],
  ['a.mjs', '@ function a(x) { @ function inner(x) {} } const b = a; export { b as c };', 'a'],
  ['a.mjs', '@ export default function (x) {}', 'default'],
  [
    'a.mjs',
    '@ function a(x) {} export default Object.freeze({ a, @ b(x) {}, c: { @ d: (x) => {} } });',
    'a b c.d',
  ],
  [
    'a.mjs',
    'class A { @ a(x) {} } export class B extends A { @ constructor(x) {} @ static b(x) {} @ #c(x) {} @ d = (x) => {} }',
    'A.a B B.b B.d',
  ],
  [
    'a.mjs',
    'class A { @ a(x) {} /** @private\n@param {string} x */ b(x) {} } export default new A();',
    'A.a',
  ],
  ['a.cjs', '@ exports.a = function (x) {}; @ module.exports.b = (x) => {}; @ other.c = (x) => {};', 'a b'],
  ['a.cjs', '@ module.exports = function (x) {};', 'module.exports'],
  [
    'a.cjs',
    'exports = module.exports = A; @ function A(x) {} @ A.prototype.a = function (x) {}; @ A.b = (x) => {};',
    'A A.a A.b',
  ],
  [
    'a.cjs',
    'function A() {} const proto = A.prototype; @ proto.a = function (x) {}; module.exports = { A };',
    'proto.a',
  ],
  [
    'a.cjs',
    '@ function a(x) {} module.exports = (Image) => { Object.assign(Image.prototype, { a }); };',
    'a',
  ],
  ['a.cjs', 'module.exports = (function () { @ function a(x) {} @ function b(x) {} return a; })();', 'a'],
  ['a.cjs', 'module.exports = (() => { @ function a(x) {} if (isOld) return a; })();', 'a'],
  ['a.mjs', 'export const make = () => (start(), { @ a(x) {} });', 'a'],
  [
    'a.ts',
    'export class A { a(x: string) {} private b(x: string) {} protected c(x: string) {} set d(x: string) {} }',
    'A.a A.d',
  ],
  ['a.ts', 'export namespace N { export function a(x: string) {} function b(x: string) {} }', 'a'],
  ['a.cts', 'function a(x: string) {} export = a;', 'a'],
  [
    'a.ts',
    'function b(x: string) {} export const A = memo(ui.forwardRef((x: string) => {})), B = once(b), C = list.map((x: string) => x);',
    'A b',
  ],
  ['a.tsx', 'export const A = <T extends string>(x: T) => <b>{x}</b>;', 'A'],
  [
    'a.ts',
    '/** @unchecked */ export function a(x: string) {} /** Fast. @unchecked */ export const b = (x: string) => {}; export function c(x: string) {}',
    'c',
  ],
])('exported in %s: %s', (filename, source, names) => {
  expect(checkedIn(source, filename).join(' ')).toBe(names);
});

test('all functions', () => {
  const source = '@ function a(x) { @ const b = (x) => {}; } class C { @ #d(x) {} }';
  expect(checkedIn(source, 'a.js')).toEqual([]);
  expect(checkedIn(source, 'a.js', { functions: 'all' })).toEqual(['C.d', 'a', 'b']);
});

test('@unchecked covers the overloads that it stands on', () => {
  const source =
    '/** @unchecked */ export function a(x: string): 1; export function a(x: number): 2; export function a(x) {}';
  expect(derive(source, 'a.ts').changed).toBe(0);
});

test.each([
  ['function (x) { function x() {} }', 'declared twice'],
  ['function (x, y = (x = 1)) {}', 'assigned before the body'],
  ['function (x = y) { let arguments; }', 'a variable named "arguments"'],
  ['(x = y) => { const y = this; }', 'declares a name that its parameters use'],
  ['(x) => {}; var globalThis', 'a globalThis of its own'],
])('an argument that cannot be read is kept: %s', (fn, reason) => {
  const code = commented(`@ exports.f = ${fn};`);
  expect(derive(code, 'a.cjs')).toMatchObject({
    code,
    kept: 1,
    notes: [{ reason: expect.stringContaining(reason) }],
  });
});

test('a default that breaks the annotation is not held against the caller', () => {
  const tags = '/** @param {{ id: number }} [x] */';
  const { exports } = loadDerived(
    `${tags} exports.a = function (x = {}) { return x; }; ${tags} exports.b = (x = {}) => x;`,
    'a.cjs',
  );
  expect([exports.a(), exports.b()]).toEqual([{}, {}]);
  for (const fn of [exports.a, exports.b]) expect(() => fn({})).toThrow('"x.id" must be number.');
});

test('warn prints each distinct failure once, with its annotation and its caller, and goes on', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const { f } = loadDerived(commented('@ exports.f = (x) => x;'), 'a.cjs', { onError: 'warn' }).exports;
  expect([f(1), f(2), f(null), f('a')]).toEqual([1, 2, null, 'a']);
  expect(warn.mock.calls).toEqual([
    [
      expect.stringMatching(
        /^typeof-args: .* in f\(\): "x" must be string. Received Number.\n {4}declared at a.cjs:1:5\n.*derived.cjs:1.*\n.*functions.test.ts/,
      ),
    ],
    [expect.stringContaining('Received null.')],
  ]);
  warn.mockRestore();
});

test.each([
  ['/** @unchecked */ export function a(x: string) {}', 'a() is not checked. It has the tag @unchecked.'],
  [
    'export function make() { return function made(x: string) {}; }',
    'made() is not checked. It is not exported, though',
  ],
  [
    'export class A { constructor() { this.on = (x: string) => {}; } }',
    'on() is not checked. It is not exported',
  ],
  ['export const steps = [function first(x: string) {}];', 'first() is not checked. It is not exported'],
  ['window.open = function (x: string) {};', 'window.open() is not checked. It is not exported'],
])('an annotated function that is passed over has a note: %s', (code, reason) => {
  expect(derive(code, 'a.ts')).toMatchObject({
    code,
    kept: 0,
    notes: [{ reason: expect.stringContaining(reason) }],
  });
});

test('a comment with parameters that is attached to no function has a note', () => {
  expect(derive(commented('@ export const a = curry(b);'), 'a.js').notes).toEqual([
    {
      line: 1,
      column: 5,
      reason: 'These parameters are not checked. Their comment is not attached to a function.',
    },
  ]);
});

test.each([
  ['a.js', '\ufeff#!/usr/bin/env node\r\nexport function f(x) {}'],
  ['a.js', 'this is no JavaScript, and has no tags'],
  ['a.js', '/** @param {string} x */ function hidden(x) {}'],
  ['a.d.ts', 'export function f(x: string): void;'],
  [
    'a.ts',
    'export declare function f(x: string): void; export abstract class A { abstract a(x: string): void }',
  ],
  ['a.ts', ''],
])('%s with nothing to check comes out byte for byte: %j', (filename, code) => {
  expect(derive(code, filename)).toEqual({ code, map: null, changed: 0, kept: 0, notes: [] });
});

test('a second run changes nothing, but for a function that was added since', () => {
  const { code } = derive(commented('@ export function a(x) {}\n'), 'a.js');
  expect(derive(code, 'a.js')).toEqual({ code, map: null, changed: 0, kept: 0, notes: [] });
  const { exports, changed } = loadDerived(code + commented('@ export function b(x) {}'), 'a.js');
  expect(changed).toBe(2);
  for (const name of ['a', 'b']) expect(() => exports[name](1)).toThrow(`in ${name}()`);
});

test('with no filename, either language is read', () => {
  expect(derive('export function f(x: string) {}').changed).toBe(1);
  expect(derive(commented('@ export function f(x) {}')).changed).toBe(1);
});

test('bad input gets a clear error', () => {
  expect(() => derive('export function f(x: string {}', 'a.ts')).toThrow(/^a.ts:1:\d+: /);
  expect(() => derive(null, 'a.ts')).toThrow('The source must be a string.');
  expect(() => derive('', 'a.ts', { functions: 'some' })).toThrow(
    'The option "functions" must be "public", "exported" or "all".',
  );
  expect(() => derive('', 'a.ts', { onError: true })).toThrow(
    'The option "onError" must be "throw", "warn" or the path of a module, such as ./errors.js.',
  );
});
