// The ways in which code puts a function under its public name.
import { describe, expect, test } from 'vitest';
import { derivePackage } from '../../../support/derived-package.js';
import { refusalOf } from '../../../support/derived.js';
import { expectChecked } from '../../../support/public-exports.js';

const PAD = 'function pad(a) { return a; }';
const BOX = 'function Box() {} Box.prototype.put = function (a) { return a; };';
const BOTH = `${PAD} ${BOX}`;

test.each([
  `${BOTH} module.exports = { pad, Box };`,
  `${BOTH} var lib = exports = module.exports = {}; lib.pad = pad; exports.Box = Box;`,
  `${BOTH} Object.assign(exports, { pad }, { ...{ Box } });`,
  `${BOTH} Object.defineProperties(exports, { pad: { value: pad }, Box: { get: () => Box } });`,
  `${BOTH} for (const [key, value] of Object.entries({ pad, Box })) exports[key] = value;`,
  `${BOTH} var all = { pad, Box }; for (var key in all) exports[key] = all[key];`,
  `${BOTH} exports.pad = function (b) {}; exports.pad = pad.bind(null); exports.Box = Box;`,
  `${BOTH} if (typeof module !== 'undefined') module.exports = { pad, Box }; else window.lib = { pad, Box };`,
  `${BOTH} try { module.exports = require('./native.node'); } catch { module.exports = Object.freeze({ pad, Box }); }`,
  `module.exports = { get pad() { return require('./all.js').pad; }, Box: require('./all').Box };`,
  `!function (root, make) { typeof exports == 'object' ? module.exports = make() : root.lib = make(); }(this, function () { ${BOTH} return { pad, Box }; });`,
  `(function (root, make) { typeof window == 'object' ? make(root.lib = {}) : make(exports); })(this, function (e) { ${BOTH} e.pad = pad; e.Box = Box; });`,
  `(function () { ${BOTH} this.pad = pad; this.Box = Box; }).call(this);`,
  `${PAD} function Box() {} var P = Box.prototype = {}; P.put = P.add = function (a) { return a; }; module.exports = { pad, Box };`,
  `${PAD} function Box() { this.put = function (a) { return a; }; } module.exports = { pad, Box };`,
  `${PAD} function Box() {} ['ut'].forEach((end) => { Box.prototype['p' + end] = function (a) { return a; }; }); module.exports = { pad, Box };`,
  `${PAD} function Box() {} require('util').inherits(Box, require('./all').Box); module.exports = { pad, Box };`,
  `${PAD} function Box() {} Box.prototype = Object.create(require('./all').Box.prototype); module.exports = { pad, Box };`,
  `${PAD} function Box() {} for (const key of ['put', 'none']) if (key !== 'none') Box.prototype[key] = (a) => a; module.exports = { pad, Box };`,
  `${PAD} class Box {} require('./mixin')(Box); module.exports = { pad, Box };`,
  `${BOTH} const wrap = (fn) => function () { return fn.apply(this, arguments); }; module.exports = { pad: wrap(pad), Box, other: wrap(Math.abs) };`,
  `${BOX} const make = (end) => (a) => a + end; module.exports = { pad: make(''), Box };`,
  `${BOX} exports.define = define; function define(make) { return make(); } exports.pad = define(() => (a) => a); exports.Box = Box;`,
])('%s', (code) => {
  expectChecked({
    'index.js': code,
    'all.js': `${BOTH} module.exports = { pad, Box };`,
    'mixin.js': 'module.exports = (Box) => Object.assign(Box.prototype, { put(a) { return a; } });',
  });
});

test.each([
  "export * from './all.cjs';",
  "import all from './all.cjs'; export const { pad, Box } = all;",
  "import * as all from './circle.js'; export const pad = all.default; export { Box } from './circle.js';",
  "import { createRequire } from 'node:module'; const require = createRequire(import.meta.url); export const { pad, Box } = require('./all.cjs');",
])('%s', (code) => {
  expectChecked({
    'package.json': '{ "name": "lib", "type": "module" }',
    'index.js': code,
    'all.cjs': `${BOTH} exports.pad = pad; exports.Box = Box;`,
    'circle.js': `import './index.js'; export default (a) => a; export class Box { put(a) { return a; } }`,
  });
});

describe('code that is several functions', () => {
  test('takes what any of its names is declared to', () => {
    const { get, head } = derivePackage({
      'index.d.ts': 'export function get(url: string): void; export function head(url: URL): void;',
      'index.js': "for (const method of ['get', 'head']) exports[method] = (a) => {};",
    }).load();
    expect(refusalOf(() => [get('a'), head(new URL('a:'))])).toBeUndefined();
    expect(refusalOf(() => head(1))).toContain('in get/head(): no overload fits.');
  });

  test.each([
    [
      'a helper makes it again at load',
      'const take = (key) => (a) => a[key]; exports.first = take(0); const own = take(1); exports.run = () => own([]);',
    ],
    [
      'a helper may make it again later',
      'const take = (key) => (a) => a[key]; exports.first = take(0); exports.run = () => take(1)([]);',
    ],
    [
      'a loop gives it another name',
      "for (const key of ['first', 'own']) exports[key] = (a) => a[0]; exports.run = () => exports.own([]);",
    ],
    [
      'a getter makes it under another name',
      "for (const key of ['first', 'own']) Object.defineProperty(exports, key, { get: () => (a) => a[0] }); exports.run = () => exports.own([]);",
    ],
    ['it reads no argument', 'function noop() {} exports.first = noop; exports.run = () => noop([]);'],
    [
      'another of its names takes anything',
      'exports.first = exports.loose = (a) => a[0]; exports.run = () => exports.loose([]);',
    ],
  ])('has no check where %s', (_, code) => {
    const lib = derivePackage({
      'index.d.ts': 'export function first(text: string): string; export const loose: any;',
      'index.js': code,
    });
    expect(lib).toMatchObject({
      changed: 0,
      kept: 1,
      reasons: [expect.stringMatching(/is not checked\. (It shares its code|Its code reads no argument)/)],
    });
    expect(lib.load().run()).toBeUndefined();
  });
});

test.each([
  "exports.pad = require('util').promisify(pad);",
  'exports.pad = pad.bind(null, 1);',
  "exports.pad = pad; exports.pad = require('util').callbackify(pad);",
])('a function is not taken for what an unknown wrapper makes of it: %s', (code) => {
  const lib = derivePackage({
    'index.d.ts': 'export function pad(text: string): string;',
    'index.js': `${PAD} ${code}`,
  });
  expect(lib).toMatchObject({ changed: 0, kept: 1 });
});

test.each([
  'function loop(a) { return [loop(a), loop(a), loop(a), loop(a)]; } loop(1);',
  'const all = { get self() { return all.self; } }; exports.self = all.self; exports.again = exports;',
  'while (true) exports.more = () => {};',
  'function A() {} Object.setPrototypeOf(A.prototype, A.prototype); exports.x = new A().y;',
  `const list = [${"'a',".repeat(400)}]; for (const a of list) for (const b of list) for (const c of list) for (const d of list) a + b;`,
])('code that would never end does not hang the build: %#', (code) => {
  const files = {
    'index.d.ts': 'export function pad(text: string): string;',
    'index.js': `${code} exports.pad = ${PAD};`,
  };
  expect(derivePackage(files).changed).toBe(1);
});

test('a loop that copies members keeps each under its own key', () => {
  const lib = derivePackage({
    'index.d.ts': 'export function pad(text: string): string;',
    'index.js': `var all = { own: (a) => a, pad: (a) => a }, keys = Object.keys(all), key;
      for (var index = 0; index < keys.length; index++) if (index >= 0) { key = keys[index]; exports[key] = all[key]; }`,
  });
  expect(lib.changed).toBe(1);
  expect(lib.load().own(1)).toBe(1);
});
