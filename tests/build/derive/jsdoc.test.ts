import { Socket } from 'node:net';
import { PassThrough } from 'node:stream';
import { describe, expect, test } from 'vitest';
import { derive, loadDerived, refusalOf } from '../../support/derived.js';

const noop = () => {};

/** Each item of `good` and `bad` is the argument list of one call. */
function expectVerdicts(source, good, bad) {
  const { f } = loadDerived(source, 'a.cjs').exports;
  expect(good.map((args) => refusalOf(() => f(...args)))).toEqual(good.map(() => undefined));
  expect(bad.map((args) => refusalOf(() => f(...args)))).toEqual(bad.map(() => expect.any(String)));
}

const documented = (tags, parameters = 'x', body = '') =>
  `/**\n${tags.map((tag) => ` * ${tag}\n`).join('')} */\nexports.f = function (${parameters}) {${body}};`;

test.each([
  ['String', ['a'], [1]],
  ['Object', [{}, [], noop, new Date(), Object.create(null), 'a'], [null, undefined]],
  ['object', [{}, noop], [null, 'a']],
  ['?string', ['a', null], [undefined]],
  ['string?', ['a', null, undefined], [1]],
  ['!Array', [[]], [null]],
  ['string=', ['a', undefined], [null]],
  ['string|number=', ['a', 1, undefined], [null]],
  ['Array.<number>', [[1], []], [['a'], {}]],
  ['Array<string, number>', [['a', 1]], [[null]]],
  ['[string]', [['a', 'b'], []], [[1]]],
  ['Object.<string, number>', [{ a: 1 }, { a: undefined }], [{ a: 'a' }]],
  ['Object<number, string>', [['a'], { 1: 'a' }], [1]],
  ['function', [noop, Date], [{}]],
  ['function|null', [noop, null], [{}]],
  ['function(string, number=): boolean', [noop], [{}]],
  ['function(): void|null', [noop, null], [1]],
  ['function(): string=', [noop, undefined], ['a']],
  ["'function'|'//'", ['function', '//'], ['Function']],
  ['\n * | "a" // first\n * | "b"', ['a', 'b'], ['c']],
  ['integer|bool', [1, 1.5, true], ['1']],
  ['Promise', [Promise.resolve(), { then: noop }], [{}]],
  ['Buffer', [Buffer.alloc(0)], [new Uint8Array(), 'a']],
  ['URL', [new URL('http://a')], ['http://a']],
  ['Request', [{}], ['a']],
  ['{ a, "b-c": number }', [{ 'b-c': 1 }], [{ a: 1 }]],
  ['this', [{}], [1]],
  ['readonly string[] | undefined', [['a'], undefined], [[1], null]],
  ['{ done?(): void }', [{}, { done: noop }], [{ done: 1 }]],
  [
    'Array.<{ done?(): void, all: ?*, each: function(*, number=): !Array }>',
    [[{ each: noop }]],
    [[{ each: 1 }]],
  ],
  ['string|() => void', ['a', noop], [1]],
  ['string?|number', ['a', null, 1], [true]],
  ['Array<module:net~Socket>', [[1]], [1]],
  ['{ module:string }', [{ module: 'a' }], [{ module: 1 }]],
  ["'a\\tb' | `${number}%`", ['a\tb', '5%'], ['a', '%']],
  ["{ [Key in 'a' | 'b']: number }", [{ a: 1, b: 2 }], [{ a: 1 }]],
])('the type {%s}', (type, good, bad) => {
  expectVerdicts(
    documented([`@param {${type}} x`]),
    good.map((value) => [value]),
    bad.map((value) => [value]),
  );
});

test.each([
  ['tags go by name', ['@param {number} b', '@param {string} a'], 'a, b', [['a', 1]], [[1, 'a']]],
  ['two tags on a line', ['@param {string} a  @arg {number} b'], 'a, b', [['a', 1]], [['a', 'b']]],
  ['the type after the name', ['@param x {string} text'], 'x', [['a']], [[1]]],
  ['no space before the type', ['@param{string} x, a text'], 'x', [['a']], [[1]]],
  ['a dash right after the bracket', ['@param {string} [x]- text'], 'x', [[], ['a']], [[1]]],
  ['text right after a default', ['@param {string} [x=[]]text'], 'x', [[], ['a']], [[1]]],
  ['a sign in a default', ['@param {string} [x=a=b]'], 'x', [[], ['a']], [[1]]],
  ['a default with no brackets', ['@param {string} x=null text'], 'x', [[], [null]], [[1]]],
  ['a name in backticks', ['@param {string} `a`', '@param {string} [`b`]'], 'a, b', [['a']], [[1], ['a', 1]]],
  [
    'a stop after the name',
    ['@param {string} a; b', '@param {string} b. c'],
    'a, b',
    [['a', 'b']],
    [
      [1, 'b'],
      ['a', 1],
    ],
  ],
  [
    'a dash after a key',
    ['@param {Object} x', '@param {string} x.a- text'],
    'x',
    [[{ a: 'a' }]],
    [[{ a: 1 }]],
  ],
  ['a line on all keys', ['@param {Object} x', '@param {string} x.*'], 'x', [[{}]], [[null]]],
  ['the type right after the name', ['@param [x]{string}'], 'x', [[], ['a']], [[1]]],
  ['the type on the line after the name', ['@param x', '{string}'], 'x', [['a']], [[1]]],
  ['a tag after a sentence', ['Text. @param x {string}'], 'x', [['a']], [[1]]],
  ['a no-break space before the tag', ['\u00a0@param {string} x'], 'x', [['a']], [[1]]],
  ['other blanks before the tag', ['\u3000\u200b\f@param {string} x'], 'x', [['a']], [[1]]],
  ['no-break spaces in the margin of a type', ['@param {\n\u00a0* string} x'], 'x', [['a']], [[1]]],
  [
    'the marks of a fence in a sentence',
    ['A ``` opens', '@param {string} x', 'and ``` closes'],
    'x',
    [['a']],
    [[1]],
  ],
  ['a typedef in the same comment', ['@typedef {string} Name', '@param {Name} x'], 'x', [['a']], [[1]]],
  ['a type with no braces', ['@type (x: string) => void'], 'x', [['a']], [[1]]],
  ['a type with no braces on the parameter', [], '/** @type number */ x', [[1]], [['a']]],
  ['a template with an accent', ['@template {string} É', '@param {É} x'], 'x', [['a']], [[1]]],
  ['a default in the tag', ['@param {string} [x=null]'], 'x', [[], [null], ['a']], [[1]]],
  ['a default in the code', ['@param {string} x'], 'x = false', [[], [false], ['a']], [[true]]],
  ['a name twice', ['@param {string} x', '@param {number} x'], 'x', [['a'], [1]], [[null]]],
  ['a fence', ['```', '@param {number} x', '```', '@param {string} x'], 'x', [['a']], [[1]]],
  ['a rest by dots', ['@param {...number} x'], '...x', [[], [1, 2]], [[1, 'a']]],
  ['a rest by its array', ['@param {number[]} x'], '...x', [[1, 2]], [[[1]]]],
  ['a rest by its item', ['@param {string} a', '@param {number} x'], 'a, ...x', [['a', 1]], [['a', 'b']]],
  ['dots with no rest', ['@param {...number} x'], 'x', [[], [1, 2]], [['a']]],
  [
    'keys',
    ['@param {Object} x', '@param {string} x.a', '@param {number} [x.b]'],
    'x',
    [[{ a: 'a' }]],
    [[{}], [{ a: 'a', b: 'b' }]],
  ],
  [
    'keys of a union',
    ['@param {string|Object} x', '@param {Object} x.a', '@param {number} x.a.b'],
    'x',
    [['a'], [{ a: { b: 1 } }]],
    [[{ a: {} }]],
  ],
  ['keys of items', ['@param {Object[]} x', '@param {number} x[].id'], 'x', [[[{ id: 1 }]]], [[[{}]]]],
  [
    'a pattern',
    ['@param {Object} options', '@param {number} options.a'],
    '{ a = 1 } = {}',
    [[], [{}]],
    [[{ a: 'a' }]],
  ],
  [
    'an unknown tag',
    ['@param {number} [x]', '@param- some text', '@params {string} x'],
    'x',
    [[], [1]],
    [['a']],
  ],
  ['a type on the parameter', [], '/** @type {number} */ x', [[1]], [['a']]],
  [
    "a whole type of Closure's",
    ['@type {function(this:Date, string, ...number): void}'],
    'a, ...b',
    [['a', 1]],
    [['a', 'b'], [1]],
  ],
  ['a template', ['@template {string} T, U', '@param {T} a', '@param {U} b'], 'a, b', [['a', 1]], [[1, 1]]],
  [
    'a whole type',
    ['@type {(a: string, b?: number) => void}'],
    'a, b, c',
    [['a'], ['a', 1, 1]],
    [['a', 'b']],
  ],
  [
    'overloads',
    [
      '@overload',
      '@param {string} a',
      '@returns {void}',
      '@overload',
      '@param {number} a',
      '@param {number} b',
      '@returns {void}',
    ],
    'a, b',
    [['a'], [1, 2], ['a', 0]],
    [[1], [null]],
  ],
])('%s', (_, tags, parameters, good, bad) => {
  expectVerdicts(documented(tags, parameters), good, bad);
});

test('an arrow takes the type that it is cast to', () => {
  expectVerdicts('exports.f = /** @type {(x: string) => void} */ ((x) => {});', [['a']], [[1]]);
});

describe('an optional parameter may be left out', () => {
  const tags = (last) => ['@param {string} a', '@param {number} [b]', `@param ${last}`];

  test('before a required one', () => {
    expectVerdicts(
      documented(tags('{Date} c'), 'a, b, c'),
      [
        ['a', new Date()],
        ['a', 1, new Date()],
      ],
      [
        ['a', 'b'],
        ['a', 1, 1],
      ],
    );
  });

  test('before a callback', () => {
    expectVerdicts(documented(tags('{Function} [c]'), 'a, b, c'), [['a'], ['a', noop]], [[noop], ['a', 'b']]);
  });

  test('where the body moves it, and not otherwise', () => {
    const body = 'if (b instanceof Date) c = b;';
    expectVerdicts(documented(tags('{Date} [c]'), 'a, b, c', body), [['a', new Date()]], [['a', 'b']]);
    expectVerdicts(
      documented(tags('{Date} [c]'), 'a, b, c'),
      [['a', undefined, new Date()]],
      [['a', new Date()]],
    );
  });
});

test.each([
  ['a typedef', '/** @typedef {{ a: string }} Name */', { a: 'a' }, { a: 1 }],
  [
    'a typedef with properties',
    '/**\n * @typedef Name\n * @property {Object} a\n * @prop {string} a.b\n */',
    { a: { b: 'b' } },
    { a: {} },
  ],
  ['a typedef with a @type', '/**\n * @typedef Name\n * @type {string}\n */', 'a', 1],
  ['one of two in a comment', '/**\n * @typedef {number} Other\n * @typedef {Other[]} Name\n */', [1], ['a']],
  ['a callback', '/**\n * @callback Name\n * @param {number} x\n */', noop, 1],
  ['an enum', "/** @enum {string} */ const Name = { A: 'a' };", 'a', 1],
  ["one of Node's classes", "const { Socket: Name } = require('node:net');", new Socket(), 'localhost'],
  ['a stream, by its methods', "const Name = require('stream').Writable;", new PassThrough(), {}],
])('a name is %s', (_, declaration, good, bad) => {
  expectVerdicts(`${declaration}\n${documented(['@param {Name} x'])}`, [[good]], [[bad]]);
});

describe('stacked comments', () => {
  const last = documented(['@param {string} a', '@param {number} [padding]'], 'a, padding');

  test('are overloads', () => {
    const first =
      '/**\n * @param {string} a\n * @param {Object} options\n * @param {boolean} [options.all]\n */';
    expectVerdicts(
      `${first}\n${last}`,
      [['a'], ['a', 1], ['a', { all: true }]],
      [[1], ['a', 'b'], ['a', { all: 1 }]],
    );
  });

  test.each([
    '/** A heading. */',
    '/** @typedef {Object} Day @param {Date} date */',
    '/**\n * @callback Done\n * @param {Date} date\n */',
  ])('are not, where the first is %j', (first) => {
    expectVerdicts(`${first}\n${last}`, [['a', 1]], [[new Date()], ['a', {}]]);
  });
});

test('a class means its instances, and other objects with its members', () => {
  const { exports } = loadDerived(
    `function Old() {} Old.prototype.run = function () {};
/** @param {Old} old */
class Shape { constructor(old) {}
  /** @param {Shape} other */ meets(other) {}
  /** @type {number} */ set size(value) {} }
module.exports = { Old, Shape };`,
    'a.cjs',
  );
  const { Old, Shape } = exports;
  const shape = new (class extends Shape {})(new Old());
  expect(refusalOf(() => shape.meets(shape))).toBeUndefined();
  expect(refusalOf(() => shape.meets({ meets: noop, size: 1 }))).toBeUndefined();
  expect(() => shape.meets({})).toThrow('in Shape.meets(): "other" must be Shape. Received Object.');
  expect(() => shape.meets({ meets: noop })).toThrow('"other.size" must be present. Received undefined');
  expect(refusalOf(() => new Shape({ run: noop }))).toBeUndefined();
  expect(() => new Shape({})).toThrow('in Shape(): "old" must be Old.');
  expect(() => Object.assign(shape, { size: '1' })).toThrow('in Shape.size(): "value" must be number.');
});

test('a long list of keys is not spelt out for a value that is no object', () => {
  const keys = Array.from({ length: 20 }, (_, index) => `@param {string} [x.key${index}]`);
  const { f } = loadDerived(documented(['@param {Object} x', ...keys]), 'a.cjs').exports;
  expect(() => f(1)).toThrow('"x" must be Object. Received Number.');
  expect(() => f({ key7: 1 })).toThrow('"x.key7" must be string. Received Number.');
});

test.each([
  ['{Array<} x', '', 'The type {Array<} does not parse.'],
  ['{string x', '', 'Its tag does not parse: unpaired curlies.'],
  ['{string} y', '', '"@param y" names no parameter.'],
  ['{string} x[]', '', '"@param x[]" names no parameter.'],
  ['{Missing} x', '', 'Missing is not declared'],
  ['{import("./none.js").A} x', '', 'The import "./none.js" does not resolve.'],
  ['{A} x', '/** @typedef {B|string} A */ /** @typedef {A} B */', 'A refers to itself.'],
  ['{A} x', '/** @typedef {string} A */ /** @typedef {number} A */', 'A is declared more than once.'],
  ['{A} x', '/** @typedef {{ a: string A */', 'Its tag does not parse'],
  ['{A} x', '/** @import { A from "./a" */', 'The @import that names it does not parse.'],
  ['{A} x', "const A = require('other');", 'A comes from "other", whose declarations were not found.'],
  ['{A} x', 'function A() { return {}; } A.prototype.a = 1;', 'may return something else than an instance.'],
  ['{A} x', 'function A() {}', 'nothing shows that it is a class.'],
  ['{A} x', 'var A = A.B;', 'A leads to no class or type.'],
])('@param %s %s is kept with a note, and the rest is done', (tag, declaration, reason) => {
  const source = documented([`@param ${tag}`, '@param {number} z'], 'x, z');
  expect(derive(`${source}\n${declaration}`, 'a.cjs')).toMatchObject({
    changed: 1,
    kept: 1,
    notes: [{ line: 2, column: 4, reason: expect.stringContaining(reason) }],
  });
});

test.each(['*', '?', 'any', 'unknown', 'mixed', 'string|*', '{}|null|undefined'])(
  '{%s} is counted nowhere',
  (type) => {
    const code = documented([`@param {${type}} x`]);
    expect(derive(code, 'a.cjs')).toEqual({ code, map: null, changed: 0, kept: 0, notes: [] });
  },
);

test("the tags of a callback, and those of a pattern's keys, are not taken for a parameter's", () => {
  for (const source of [
    documented(['@callback Done', '@param {string} x']),
    documented(['@typedef {Function} Done', '@param {string} x']),
    documented(['@param {string} a'], '{ a }'),
  ]) {
    expect(derive(source, 'a.cjs').changed).toBe(0);
  }
});

test('a rest of arrays that may hold anything is kept with a note', () => {
  expect(derive(documented(['@param {...Array} x'], '...x'), 'a.cjs')).toMatchObject({
    kept: 1,
    notes: [{ reason: expect.stringContaining('Its array may stand for all the arguments') }],
  });
});

test('a returned object takes its types from @returns, in a file with no other tag', () => {
  const source = '/** @returns {{ get(id: string): void }} */ exports.create = () => ({ get(id) {} });';
  expect(() => loadDerived(source, 'a.cjs').exports.create().get(5)).toThrow('"id" must be string.');
});
