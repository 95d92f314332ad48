// Deriving a file that already has checks gives the same result as deriving its original source.
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import { transformSync } from 'esbuild';
import { minify } from 'terser';
import { expect, test } from 'vitest';
import { derive, load, refusalOf, withoutTypes } from '../../support/derived.js';

const SOURCES = {
  'a function': 'export function f(a: string) { return a; }',
  'a directive': "export function f(a: string) { 'use strict'\n return a; }",
  'a guard': "export function f(a: string) { if (!a) throw new Error('Own.')\n return a; }",
  'an arrow': 'export const f = (a: string) =>\n  a;',
  'an arrow that becomes a function': 'export const f = (a: string = String()) => a',
  'an arrow whose parameters move': `class A { f = (a: string = String(this), { b }: { b?: 1 } = {}, [c]: [1?] = []) => a; }
    export const { f } = new A(); export { A };`,
  'an accessor field':
    'export class A { static accessor a: string = null!; }\nexport const f = (a: any) => (A.a = a);',
  'line breaks of Windows': 'export function f(a: string) {\r\n  return a;\r\n}\r\n',
};

test.each(Object.entries(SOURCES))('%s', (_, source) => {
  const { code } = derive(source, 'a.ts');
  expect(derive(code, 'a.ts')).toMatchObject({ code, map: null, changed: 0 });

  const edited = (text) => text.replace(': string', ': number');
  const updated = derive(edited(code), 'a.ts').code;
  expect(updated).toBe(derive(edited(source), 'a.ts').code);
  const { f } = load(withoutTypes(updated));
  expect([f(1), refusalOf(() => f('a'))]).toEqual([1, expect.stringContaining('must be number')]);

  const warning = { onError: 'warn' };
  expect(load(withoutTypes(derive(code, 'a.ts', warning).code)).f('a')).toBe('a');
  expect(derive(derive(code, 'a.ts', warning).code, 'a.ts').code).toBe(code);
});

const HALF = '/** @param {number} value */\nexports.half = function (value) { return value / 2; };\n';

test('a function that has lost its types loses its checks', () => {
  const untyped = (text) => text.replace('@param {number}', '');
  expect(derive(untyped(derive(HALF, 'a.cjs').code), 'a.cjs').code).toBe(untyped(HALF));
});

test('a banner, code after the checks and other line breaks do no harm', () => {
  const edited = (text) =>
    `/* A banner. */\n${text}function last() {}\n`.replaceAll('\n', '\r\n').replace('{number}', '{string}');
  expect(derive(edited(derive(HALF, 'a.cjs').code), 'a.cjs').code).toBe(derive(edited(HALF), 'a.cjs').code);
});

test('the map leads to the file as it was given', () => {
  const given = derive(HALF, 'a.cjs').code;
  const { code, map } = derive(given, 'a.cjs', { onError: 'warn' });
  const columnIn = (text) => text.split('\n')[1].indexOf('return value');
  expect(originalPositionFor(new TraceMap(map), { line: 2, column: columnIn(code) })).toMatchObject({
    line: 2,
    column: columnIn(given),
  });
});

test.each([
  ['a helper was edited', (code) => code.replace('Received', 'Got')],
  [
    'terser has run',
    async (code) => (await minify(code, { toplevel: true, format: { comments: /@param/ } })).code,
  ],
  [
    'esbuild has run',
    (code) => `/** @param {number} value */${transformSync(code, { minify: true, format: 'cjs' }).code}`,
  ],
])('checks stay as they are, with a note, where %s', async (_, change) => {
  const code = await change(derive(HALF, 'a.cjs').code);
  expect(derive(code, 'a.cjs')).toMatchObject({
    code,
    changed: 0,
    notes: [{ reason: expect.stringContaining('Build it again') }],
  });
});

test.each(['\n', '\r\n', '\r'])(
  'a second run changes nothing in a file whose lines end in %j',
  (lineBreak) => {
    const { code } = derive(['export function f(a: string) {', '}', ''].join(lineBreak), 'a.ts');
    expect(derive(code, 'a.ts')).toMatchObject({ code, changed: 0 });
  },
);
