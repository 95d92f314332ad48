// Which parts of a package's declarations lead to checks.
import { describe, expect, test } from 'vitest';
import { refusalOf } from '../../../support/derived.js';
import { derivePackage } from '../../../support/derived-package.js';

const withTypes = (declarations, code, others) =>
  derivePackage({ 'index.d.ts': declarations, 'index.js': code, ...others });

const PAD = 'exports.pad = function (a) { return a; };';

test.each([
  ['a function', 'export function pad(text: string): string;'],
  ['one with no export', 'declare function pad(text: string): string;'],
  ['one that is renamed', 'declare function pad$1(text: string): string; export { pad$1 as pad };'],
  ['a constant', 'export const pad: (text: string) => string;'],
  ['an interface', 'interface Pad { (text: string): string } export const pad: Pad;'],
  [
    'a generic one',
    'interface Fn<T> { (text: T): T } interface Pad extends Fn<string> {} export const pad: Pad;',
  ],
  ['an alias', 'type Fn<T> = (text: T) => T; export const pad: Fn<string> & { max: number };'],
  ['typeof', 'declare function other(text: string): string; export const pad: typeof other;'],
  ['an indexed type', "interface Api { pad(text: string): string } export const pad: Api['pad'];"],
  ['another file', "export * from './types/pad.js';"],
  ['an import type', "export const pad: typeof import('./types/pad').pad;"],
  ['import and export', "import all = require('./types/pad'); export import pad = all.pad;"],
  ['a module block', "declare module 'lib' { export function pad(text: string): string; }"],
  ['a namespace', 'declare namespace lib { function pad(text: string): string; } export = lib;'],
  ['an object', 'declare const lib: Readonly<{ pad(text: string): string }>; export = lib;'],
  [
    'a default object',
    "declare const lib: Pick<{ pad(text: string): void; no(a: 1): void }, 'pad'>; export default lib;",
  ],
])('a function is declared by %s', (_, declarations) => {
  const lib = withTypes(declarations, PAD, {
    'types/pad.d.ts': 'export function pad(text: string): string;',
  });
  expect(lib).toMatchObject({ changed: 1, kept: 0, reasons: [] });
  expect(lib.load().pad('a')).toBe('a');
  expect(refusalOf(() => lib.load().pad(1))).toMatch(
    /^Invalid argument \[0\] in (lib\.)?pad\(\): "text" must be string\. Received Number\.$/,
  );
});

test.each([
  ['export =', 'module.exports = function (a) {}; module.exports.up = (b) => {};', (lib) => lib],
  ['export default', 'module.exports = function (a) {}; module.exports.up = (b) => {};', (lib) => lib],
  ['export =', 'export default function f(a) {} f.up = (b) => {};', (lib) => lib.default],
])('%s of a function with a namespace fits %s', (form, code, pick) => {
  const declarations = `declare function pad(text: string): void;
    declare namespace pad { function up(count: number): void; } ${form} pad;`;
  const type = code.startsWith('export') ? 'module' : 'commonjs';
  const lib = withTypes(declarations, code, { 'package.json': `{ "name": "lib", "type": "${type}" }` });
  expect(lib).toMatchObject({ changed: 2, kept: 0 });
  expect(refusalOf(() => pick(lib.load())(1))).toContain('in pad(): "text" must be string.');
  expect(refusalOf(() => pick(lib.load()).up('a'))).toContain('in pad.up(): "count" must be number.');
});

test('overloads are checked as such, through arguments', () => {
  const { size } = withTypes(
    'export function size(text: string): number; export function size(width: number, height: number): number;',
    'exports.size = function () { return arguments.length; };',
  ).load();
  expect([size('a'), size(1, 2)]).toEqual([1, 2]);
  expect(refusalOf(() => size(1, 'a'))).toContain(
    'Expected size(text: string); size(width: number, height: number).',
  );
});

describe('a class', () => {
  const lib = () =>
    withTypes(
      `declare class Base { move(by: number): void; protected grow(by: number): void; static of(id: string): Base }
      interface Shape { tag(name: string): void }
      export class Shape extends Base {
        constructor(sides: number);
        set color(value: string);
        label: string;
        onChange: ((shape: Shape) => void) | null;
        draw: (scale: number) => void;
        private secret(key: string): void;
        /** Not for users. @internal */
        reset(key: string): void;
      }`,
      `class Base { move(a) {} grow(a) {} static of(a) {} }
      exports.Shape = class extends Base {
        draw = (a) => {};
        onChange = (a) => {};
        constructor(a) { super(); }
        move(a) {}
        tag(a) {}
        set color(a) {}
        set label(a) {}
        secret(a) {}
        reset(a) {}
        /** @param {string} a */
        undeclared(a) {}
      };`,
    );

  test.each([
    [(Shape) => new Shape('a'), 'Shape(): "sides" must be number'],
    [(Shape) => Shape.of(1), 'Base.of(): "id" must be string'],
    [(Shape) => new Shape(3).move('a'), 'Base.move(): "by" must be number'],
    [(Shape) => new Shape(3).tag(1), 'Shape.tag(): "name" must be string'],
    [(Shape) => new Shape(3).draw('a'), 'Shape.draw(): "scale" must be number'],
    [(Shape) => (new Shape(3).color = 1), 'Shape.color(): "value" must be string'],
    [(Shape) => (new Shape(3).label = 1), 'Shape.label(): "value" must be string'],
  ])('is checked in %s', (call, message) => {
    expect(refusalOf(() => call(lib().load().Shape))).toContain(message);
  });

  test('has no check where it is hidden, left out or filled in by a caller', () => {
    const { load, ...counts } = lib();
    expect(counts).toMatchObject({ changed: 7, kept: 0, reasons: [] });
    const shape = new (load().Shape)(3);
    for (const key of ['grow', 'secret', 'reset', 'undeclared', 'onChange'])
      expect(shape[key](null)).toBeUndefined();
  });
});

test('a class that users get only from a function is checked', () => {
  const { open } = withTypes(
    'declare class File { write(text: string): void } export function open(): File; export type { File };',
    'function F() {} F.prototype.write = function (a) {}; exports.open = () => new F();',
  ).load();
  expect(refusalOf(() => open().write(1))).toContain('in File.write(): "text" must be string.');
});

test('an instance passes for its class, though a declared method has no code', () => {
  const lib = withTypes(
    'export class Id { inspect(): string; format(): string } export function show(id: Id, copy?: Readonly<Id>): void;',
    'exports.Id = class { format() {} }; exports.show = (a, b) => {};',
  );
  const { Id, show } = lib.load();
  expect(refusalOf(() => show(new Id(), new Id()))).toBeUndefined();
  expect(refusalOf(() => show({ inspect() {} }))).toContain('"id" must be Id.');
});

test('a type argument does not narrow code that other instances have too', () => {
  const lib = withTypes(
    'interface Store<T extends string | number> { add(item: T): void } export const names: Store<string>;',
    'class Store { add(a) {} } exports.names = new Store(); exports.count = () => new Store().add(1);',
  );
  expect(refusalOf(() => lib.load().count())).toBeUndefined();
  expect(refusalOf(() => lib.load().names.add(null))).toContain('must be string | number.');
});

test('each use of a generic type has its own arguments, and one that grows without end is read', () => {
  const { names, sizes } = withTypes(
    `type Fn<T> = (list: T) => void; type ListFn<T> = Fn<T[]>; interface Nest<T> { self: Nest<T[]> }
    export const names: ListFn<string>; export const sizes: ListFn<number>; export const self: Nest<string>;`,
    'exports.names = (a) => {}; exports.sizes = (a) => {}; exports.self = exports;',
  ).load();
  expect(refusalOf(() => [names(['a']), sizes([1])])).toBeUndefined();
  expect(refusalOf(() => sizes(['a']))).toContain('"list[0]" must be number.');
});

test('the files that declarations refer to may add to them', () => {
  const { pad } = withTypes(
    '/// <reference path="./pad.d.ts" />\n/// <reference path="./text.d.ts" />\nexport = lib; declare const lib: lib.Lib; declare namespace lib { interface Lib {} }',
    PAD,
    {
      'pad.d.ts':
        "import lib = require('./index'); declare module './index' { interface Lib { pad(text: Text): void } }",
      'text.d.ts': "import lib = require('./index'); declare module './index' { type Text = string; }",
    },
  ).load();
  expect(refusalOf(() => pad(1))).toContain('"text" must be string.');
});

test('a parameter does not hide the namespace of its type', () => {
  const { pad } = withTypes(
    "export namespace unit { type Name = 'px' } export function pad(unit: unit.Name): void;",
    PAD,
  ).load();
  expect(refusalOf(() => pad('em'))).toContain('"unit" must be "px".');
});

test.each([
  [
    'export function gone(text: string): void;',
    PAD,
    1,
    '"text" of gone() is not checked. Its code was not found. It is declared at',
  ],
  [
    'export function pad(a: any, width: number): void;',
    'exports.pad = (a) => {};',
    1,
    'Its arrow has no parameter that takes it.',
  ],
  [
    '/** @unchecked */ export function pad(text: string): void;',
    PAD,
    1,
    'Its declaration has the tag @unchecked.',
  ],
  [
    'export function pad(text: string): void;',
    `/** @unchecked */ ${PAD}`,
    0,
    'pad() is not checked. It has the tag @unchecked.',
  ],
  [
    "export * from './gone.js';",
    PAD,
    0,
    'exports is not all checked. The import "./gone.js" does not resolve.',
  ],
  [
    'export const pad: ((text: string) => void) & ReturnType<() => Function>;',
    PAD,
    1,
    'may have further overloads',
  ],
  ["export * from 'other';", PAD, 0, 'The declarations of "other" were not read.'],
  [
    'export const pad: ReturnType<() => Function>;',
    PAD,
    0,
    'pad() is not checked. Only a type checker can read its type.',
  ],
])('%s has a note', (declarations, code, kept, reason) => {
  expect(withTypes(declarations, code)).toMatchObject({
    changed: 0,
    kept,
    reasons: [expect.stringContaining(reason)],
  });
});

test('the comments in the code are not read, and a file that only its neighbours import is left alone', () => {
  const lib = withTypes(
    'export function pad(text: string): string;',
    "const { trim } = require('./trim.js');\n/** @param {number} a */\nexports.pad = (a) => trim(a);",
    { 'trim.js': '/** @param {number} a */\nexports.trim = (a) => a;' },
  );
  expect(lib.changedFiles).toEqual(['index.js']);
  expect(lib.load().pad('a')).toBe('a');
});

test('with no declarations, the annotations of what the entry leads to serve', () => {
  const typed = (code) => `/** @param {number} a */ ${code}`;
  const lib = derivePackage({
    'package.json': '{ "type": "module", "exports": "./index.js" }',
    'index.js': "export { Shape, tools, Button, hidden } from './all.js';",
    'all.js': `class Base { ${typed('move(a) {}')} }
      export class Shape extends Base {
        ${typed('constructor(a) { super(); }')}
        ${typed('draw = (a) => {};')}
        /** @private\n@param {number} a */ secret(a) {}
      }
      export const tools = { ${typed('cut(a) {}')} };
      export const Button = globalThis.memo?.(${typed('(a) => {}')});
      /** @internal\n@param {number} a */ export function hidden(a) {}
      ${typed('export function inner(a) {}')}`,
  });
  expect(lib).toMatchObject({ changed: 5, kept: 0 });
  const { Shape, tools, hidden, inner } = lib.load('all.js');
  const shape = new Shape(1);
  const calls = [() => new Shape(), shape.move, shape.draw, tools.cut, shape.secret, hidden, inner];
  expect(calls.map((call) => refusalOf(call) !== undefined)).toEqual([
    true,
    true,
    true,
    true,
    false,
    false,
    false,
  ]);
});

test('TypeScript source is its own declaration', () => {
  const lib = derivePackage({
    'package.json': '{ "exports": "./index.ts" }',
    'index.ts': "export { size, Units } from './all.js'; export type { Box } from './all.js';",
    'all.ts': `export function size(a: string): void; export function size(a: number): void; export function size(a: unknown) {}
      export namespace Units { export const of = (name: string) => {}; const own = (name: string) => {}; }
      export class Box { open(by: number) {} }
      export function inner(a: string) {}`,
  });
  expect(lib).toMatchObject({ changed: 2, kept: 0 });
});
