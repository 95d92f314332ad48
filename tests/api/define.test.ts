import { expect, test } from 'vitest';
import * as z from 'zod';
import { anyOf, bindArguments, define, ofType, oneOf, rest, shape, typed } from '../../src/index.js';
import { errorOf, reportOn } from '../support/calls.js';
import { Employee, Person } from '../support/values.js';

const verdicts = (type, ...values) => values.map((value) => ofType(value, type));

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
  const row = [new Employee(), 'a', new (class extends Date {})(), 'a@example.com', 1, new TypeError(), 'id'];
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

test('a definition keeps the "?" and "..." of its expression', () => {
  expect(bindArguments([1, 2], [define('{ a: this }?'), define('...number')])).toEqual([undefined, [1, 2]]);
});

test('typed checks what a defined Promise<T> resolves to', async () => {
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
