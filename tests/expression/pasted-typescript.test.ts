// Signatures as people copy them from TypeScript. tests/support/expressions.ts has the types themselves.
import { describe, expect, test } from 'vitest';
import library from '../../src/entries/main-callable.js';
import { define, ofType, typeofArguments } from '../../src/index.js';
import { errorOf, reportIn } from '../support/calls.js';
import { WELL_FORMED } from '../support/expressions.js';
import { behaviourOf, inline, PRELUDE } from '../support/strip-and-inline.js';

const messageFor = (args, text) => reportIn(typeofArguments, args, text)?.message;

test.each([
  'function f(n: number)',
  'async f(n: number): Promise<void>',
  'export default async function f(n: number);',
  'export declare function f(n: number): void;',
  'public static async *f(n: number)',
  'function* f(n: number)',
  '/** Does it. */\nfunction f(\n  n: number, // how many\n)',
  'f(n: number, done?: (err, data) => void)',
  'f(n: number, data) => void',
])('%j is a signature of f', (text) => {
  expect([messageFor([1], text), messageFor(['1'], text)]).toEqual([
    undefined,
    'Invalid argument [0] in f(): "n" must be number. Received String.',
  ]);
});

test('a modifier before "(" is the name of the function', () => {
  expect(messageFor([], 'async(n: number)')).toContain(' in async(): ');
});

test('a function type with no types accepts every call', () => {
  expect(typeofArguments([1, 'a'], '(err, data) => void')).toBe(true);
});

test('overloads may stand on lines of their own', () => {
  const text = 'function f(n: number): string\nfunction f(s: string): number[]\n';
  expect([messageFor([1], text), messageFor(['a'], text)]).toEqual([undefined, undefined]);
  expect(messageFor([null], text)).toContain('Expected function f(n: number); function f(s: string). ');
});

test('a message has no comments, and keeps members apart', () => {
  const type = '{\n  // The name.\n  host: "//" /* or not */\n  port: number\n}';
  expect(messageFor([1], `f(a: ${type})`)).toContain('"a" must be { host: "//"; port: number }.');
  expect(define(type)['~standard'].validate(1).issues[0].message).toContain(
    'must be { host: "//"; port: number }.',
  );
});

test.each(['PropertyKey', 'ArrayBufferView', 'AsyncIterable', 'ArrayLike', 'PromiseLike'])(
  "a class of the user's that is named %s passes",
  (name) => {
    const Own = { [name]: class {} }[name];
    const verdicts = [
      ofType(new Own(), name),
      typeofArguments([new (class extends Own {})()], `f(a: ${name})`),
      ofType(new Own(), define(name, { [name]: Own })),
    ];
    expect([...verdicts, ofType({}, name)]).toEqual([true, true, true, false]);
  },
);

test('in a signature, a generic class includes its subclasses', () => {
  const args = [Buffer.alloc(1), new (class extends WeakMap {})()];
  expect(typeofArguments(args, 'f(a: Uint8Array<ArrayBuffer>, b: WeakMap<object, string>)')).toBe(true);
});

test('the item of an ArrayLike that fails is named', () => {
  expect(messageFor([{ length: 2, 0: 1, 1: 'a' }], 'f(a: ArrayLike<number>)')).toContain(
    '"a[1]" must be number.',
  );
});

describe('after inline', () => {
  function load(type, check) {
    const source = `${PRELUDE}return function (a) { return typeofArguments(arguments, [${JSON.stringify(type)}], () => {}); };`;
    return behaviourOf(inline(source).code, { 'typeof-args': Object.assign(check, library) }).returned;
  }

  test.each(WELL_FORMED)('$source gives the same verdicts', ({ source, good, bad }) => {
    const check = load(source, (...args) => typeofArguments(...args));
    expect([...good, ...bad].map((value) => check(value))).toEqual([
      ...good.map(() => true),
      ...bad.map(() => false),
    ]);
  });

  test.each([
    ['PropertyKey', 1],
    ['ArrayBufferView', new DataView(new ArrayBuffer(1))],
    ['AsyncIterable<1>', (async function* () {})()],
    ['PromiseLike<1>', { then() {} }],
    ['ArrayLike', 'a'],
    ['ArrayLike<number>', new Uint8Array(2)],
    ['WeakMap<object, 1>', new WeakMap()],
    ['Uint8Array<ArrayBuffer>', new Uint8Array(1)],
    ['"a" | string & {}', 'b'],
    ['{ // one\n a: 1\n b(err, data): void }', { a: 1, b() {} }],
  ])('a good value for %j never reaches the library', (type, value) => {
    expect(load(type, () => false)(value)).toBe(true);
  });
});

describe('a SyntaxError in a long text', () => {
  const messageOf = (type) => errorOf(() => ofType(1, type)).message;

  test('quotes the line, and gives its number', () => {
    expect(messageOf('{\n  host: string\n  port number\n  path: string\n}')).toBe(
      'Invalid type expression "…port number…" at line 3, column 8: expected ":".',
    );
  });

  test('quotes fifty characters on each side of the mistake', () => {
    const side = 'a|'.repeat(500);
    expect(messageOf(`${side}*${side}`)).toBe(
      `Invalid type expression "…${side.slice(-50)}*${side.slice(0, 49)}…" at line 1, column 1001: expected a type.`,
    );
  });

  test('at the very end quotes the last line that has text', () => {
    expect(messageOf('string |\r\n(number\r\n\r\n')).toBe(
      'Invalid type expression "…(number…" at line 2, column 8: expected ")".',
    );
  });

  test('counts the lines of comments, in a circle of names too', () => {
    expect(errorOf(() => define('/* a\n b */ null | this')).message).toContain('at line 2, column 14: ');
  });
});
