import { inspect } from 'node:util';
import { sValidator } from '@hono/standard-validator';
import { initTRPC } from '@trpc/server';
import { reactive, readonly } from '@vue/reactivity';
import { Hono } from 'hono';
import { describe, expect, test } from 'vitest';
import * as z from 'zod';
import {
  anyOf,
  arrayOf,
  bindArguments,
  define,
  instanceOf,
  ofType,
  oneOf,
  optional,
  rest,
  shape,
  typed,
  typeofArguments,
  where,
} from '../../src/index.js';
import { errorOf, reportOn } from '../support/calls.js';
import { Employee, foreign, Person, revoked } from '../support/values.js';

const verdicts = (type, ...values) => values.map((value) => ofType(value, type));

describe('define', () => {
  test('a name stands for any type', () => {
    const Row = define('[Owner, Text, When, Email, Size, Failure, Id]', {
      Owner: Person,
      Text: String,
      When: [Date, null],
      Email: z.email(),
      Size: oneOf([1, 2]),
      Failure: /Error$/,
      Id: 'natural | Text',
    });
    const row = [
      new Employee(),
      'a',
      new (class extends Date {})(),
      'a@example.com',
      1,
      new TypeError(),
      'id',
    ];
    expect(ofType(row, Row)).toBe(true);
    const labels = row.map(
      (_, index) => reportOn(row.with(index, Symbol()), Row).message.match(/while \[(\w+)] is/)[1],
    );
    expect(labels).toEqual(['Owner', 'Text', 'When', 'Email', 'Size', 'Failure', 'Id']);
  });

  test('a name is matched in its own letter case, and comes before a class or a keyword', () => {
    expect(verdicts(define('Date', { Date: 'string' }), 'a', new Date())).toEqual([true, false]);
    expect(verdicts(define('date', { Date: 'string' }), 'a', new Date())).toEqual([false, true]);
  });

  test('a class is known by identity, whatever a minifier calls it', () => {
    const User = define('instanceof User', { User: Person });
    expect(verdicts(User, new Employee(), new (class User {})(), new (class Person {})())).toEqual([
      true,
      false,
      false,
    ]);
    expect(ofType(new Employee(), define('User', { User: typed([], Person) }))).toBe(true);
  });

  test('a built type keeps its own reading of classes', () => {
    const names = { Text: 'Error', Built: anyOf('Error') };
    expect(['Text', 'Built'].map((name) => ofType(new TypeError(), define(name, names)))).toEqual([
      true,
      false,
    ]);
  });

  test('this is the type in whose text it stands, and names may use each other', () => {
    const Json = define('string | null | this[] | Record<string, this>');
    expect(verdicts(Json, { a: ['b', { c: null }] }, { a: [1] }, 1)).toEqual([true, false, false]);
    const Forest = define('Tree[]', { Tree: '{ parent?: this, branches: Branch[] }', Branch: '[Tree]' });
    const leaf = { branches: [] };
    expect(verdicts(Forest, [{ parent: leaf, branches: [[leaf]] }], [{ parent: [], branches: [] }])).toEqual([
      true,
      false,
    ]);
  });

  test('a tag picks the branch to explain among names', () => {
    const Sum = define('Node', {
      Add: '{ left: Node, right: Node, kind: "add" }',
      Node: 'Add | Leaf',
      Leaf: '{ kind: "leaf", value: number }',
    });
    const leaf = { kind: 'leaf', value: 1 };
    expect(reportOn({ kind: 'add', left: leaf, right: { kind: 'leaf', left: leaf } }, Sum).path).toEqual([
      'right',
      'value',
    ]);
  });

  test('a name serves as the keys of a record, and takes a bound', () => {
    const Scores = define('Record<Role, Score <= 9>', { Role: oneOf(['a', 'b']), Score: 'natural' });
    expect(verdicts(Scores, { a: 1, b: 9, c: '' }, { a: 1 }, { a: 1, b: 10 })).toEqual([true, false, false]);
    expect(reportOn('a', define('Text > 0', { Text: String })).hint).toBeUndefined();
  });

  test('keeps the "?" and "..." of its expression', () => {
    expect(bindArguments([1, 2], [define('{ a: this }?'), define('...number')])).toEqual([undefined, [1, 2]]);
  });

  test('is a Promise<T> for typed', async () => {
    const returns = define('Promise<User>', { User: Person });
    await expect(typed([], async () => ({}), { returns })()).rejects.toMatchObject({
      index: -1,
      expected: 'User',
    });
  });

  test.each([
    [
      () => define('this | null'),
      'SyntaxError',
      'at column 1: expected "this" only inside an object, an array or the like.',
    ],
    [
      () => define('A', { A: 'B & {}', B: '1 | A' }),
      'SyntaxError',
      '"1 | A" at column 5: expected "A" only inside',
    ],
    [() => define('1', { Unused: 'a[' }), 'SyntaxError', 'expected "]"'],
    [() => define('A', { A: '...a' }), 'SyntaxError', '"..." only in the last argument'],
    [() => define('A', { A: rest('a') }), 'SyntaxError', '"..." only in the last argument'],
    [() => define('A', { A: { a: 'string' } }), 'TypeError', 'Use shape()'],
    [() => define('A', { 'a-b': String }), 'TypeError', 'and "a-b" is none.'],
    [() => define('A', { this: String }), 'TypeError', 'and "this" is none.'],
    [() => define('A', [String]), 'TypeError', 'an object of types as its names'],
    [() => define('A', shape({})), 'TypeError', 'an object of types as its names'],
    [() => define(String), 'TypeError', 'define() takes an expression.'],
  ])('%s throws at once', (call, name, message) => {
    expect(errorOf(call)).toMatchObject({ name, message: expect.stringContaining(message) });
  });
});

describe('Maps and Sets', () => {
  test("pass from another realm, and behind Vue's reactive Proxy", () => {
    const map = new Map([['a', new Set([1])]]);
    const others = [foreign('new Map([["a", new Set([1])]])'), reactive(map), readonly(map)];
    expect(verdicts('Map<string, Set<number>>', ...others)).toEqual([true, true, true]);
    expect(verdicts('Map<string, Set<string>>', ...others)).toEqual([false, false, false]);
  });

  test('are refused when they cannot be listed, or only bear the name', () => {
    class Endless extends Set {
      *[Symbol.iterator]() {
        for (;;) yield 1;
      }
    }
    const lookalike = new (class Set extends Array {})();
    expect(
      verdicts('Set<any>', new Proxy(new Set(), {}), revoked(new Set()), new Endless(), lookalike),
    ).toEqual(Array(4).fill(false));
  });

  test('an iterable is not consumed', () => {
    const iterator = [1].values();
    expect([ofType(iterator, 'Iterable<string>'), [...iterator]]).toEqual([true, [1]]);
  });
});

describe('where, with a pattern', () => {
  test('tests the text of a string, and converts nothing else', () => {
    expect(verdicts(where('any', /^1/), '12', new String('1'), '21', 1, ['1'], undefined)).toEqual([
      true,
      true,
      false,
      false,
      false,
      false,
    ]);
    expect(verdicts(where('string.length > 1', /1/), '12', '1')).toEqual([true, false]);
  });

  test.each([/a/g, /a/y, foreign('/a/g')])('%s has no memory', (pattern) => {
    pattern.lastIndex = 5;
    expect([...verdicts(where('string', pattern), 'a', 'a', 'b'), pattern.lastIndex]).toEqual([
      true,
      true,
      false,
      5,
    ]);
  });

  test('is shown by its description, or else by itself', () => {
    expect([where('string', /a/, 'slug'), where(String, /a/i)].map(String)).toEqual([
      'slug',
      'String matching /a/i',
    ]);
  });
});

describe('a built type', () => {
  const BUILT = [
    [anyOf('string', null), 'string|null', 'a'],
    [arrayOf(Date), 'Array<Date>', []],
    [shape({ id: 'natural' }), '{ id: natural }', { id: 1 }],
    [instanceOf(Error), 'instanceof Error', new Error()],
    [oneOf([1, 2]), '1|2', 1],
    [optional('string'), 'string?', undefined],
    [rest('string'), '...string', 'a'],
    [where('number', Boolean, 'not zero'), 'not zero', 1],
    [define('[this?]'), '[this?]', []],
  ];

  test.each(BUILT)('%s is a Standard Schema, and prints as its label', (type, label, value) => {
    const { version, vendor, validate } = type['~standard'];
    expect([version, vendor, `${type}`, inspect(type)]).toEqual([1, 'typeof-args', label, label]);
    expect(validate(value)).toStrictEqual({ value });
    expect(validate(false)).toStrictEqual({
      issues: [{ message: `The value must be ${label}. Received Boolean.` }],
    });
  });

  test('has no keys to a loop over them', () => {
    const keys = [];
    for (const key in shape({ id: 'number' })) keys.push(key);
    expect([keys, typeofArguments([shape({})], ['object'])]).toEqual([[], true]);
  });

  const Comment = define('{ text: Text, replies: this[] }', {
    Text: where('string', (text) => text !== '', 'not empty'),
  });
  const good = { text: 'a', replies: [{ text: 'b', replies: [] }] };
  const bad = { text: 'a', replies: [{ text: '', replies: [] }] };
  const issue = {
    message: '"replies[0].text" must be Text. Received String (fails "not empty").',
    path: ['replies', 0, 'text'],
  };

  test("validates a request in Hono's validator", async () => {
    const app = new Hono().post('/', sValidator('json', Comment), (context) =>
      context.json(context.req.valid('json')),
    );
    async function post(body) {
      const headers = { 'content-type': 'application/json' };
      const response = await app.request('/', { method: 'POST', headers, body: JSON.stringify(body) });
      return [response.status, await response.json()];
    }
    expect(await post(good)).toEqual([200, good]);
    expect(await post(bad)).toMatchObject([400, { error: [issue] }]);
  });

  test("validates a procedure's input in tRPC", async () => {
    const { router, procedure } = initTRPC.create();
    const caller = router({ add: procedure.input(Comment).query(({ input }) => input) }).createCaller({});
    expect(await caller.add(good)).toBe(good);
    await expect(caller.add(bad)).rejects.toMatchObject({ code: 'BAD_REQUEST', cause: { issues: [issue] } });
  });
});
