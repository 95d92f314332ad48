import { sValidator } from '@hono/standard-validator';
import fc from 'fast-check';
import { Hono } from 'hono';
import { describe, expect, test } from 'vitest';
import * as z from 'zod';
import here from '../../src/entries/main-callable.js';
import { reportIn } from '../support/calls.js';
import { anySignature, anyType, numbers } from '../support/generators/types-and-signatures.js';
import { listOf } from '../support/lists.js';
import { runsOr } from '../support/runs.js';
import { ODD } from '../support/values.js';
import { otherCopy } from '../support/other-copy.js';

const { arrayOf, checkAll, define, optional, shape, signature, where, withMessage } = here;

const placeOf = ({ index, path = [] }) => [index, ...path].join('.');
const placesIn = (value, type) => checkAll([value], [type]).map(placeOf);

test('a valid call gives an empty list', () => {
  expect(checkAll(['a', null, 'extra'], ['string', 'number|null'])).toEqual([]);
  expect(checkAll(['a'], 'f(a: string, b?: number)')).toEqual([]);
});

test('every wrong argument, property and item is reported, in order', () => {
  const args = [1, { name: 1, tags: ['a', 2, 3], age: -1 }, true, 'x', 2];
  const USER = '{ name: string, tags: string[], age: natural }';
  const PLACES = ['0', '1.name', '1.tags.1', '1.tags.2', '1.age', '2', '4'];
  expect(checkAll(args, ['string', USER, '...string']).map(placeOf)).toEqual(PLACES);
  const reports = checkAll(args, `save(id: string, user: ${USER}, ...notes: string[])`);
  expect(reports.map(placeOf)).toEqual(PLACES);
  expect([reports[3].message, reports[6].message]).toEqual([
    'Invalid argument [1] in save(): "user.tags[2]" must be string. Received Number.',
    'Invalid argument [4] in save(): "notes[2]" must be string. Received Number.',
  ]);
});

test.each([
  ['[string, number, ...Date[]]', [1, 1, 1], ['0.0', '0.2']],
  ['[string, string]', [1], ['0']],
  ['Record<string, number>', { a: 'x', b: 1, c: 'x' }, ['0.a', '0.c']],
  ['Record<"a" | "b" | "c", number>', { b: 'x' }, ['0.a', '0.c', '0.b']],
  ['Set<string>', new Set([1, 'a', 2]), ['0.0', '0.2']],
  ['Map<string, string>', new Map([[1, 1]]), ['0.0.key', '0.0.value']],
  ['ArrayLike<string>', { length: 2, 0: 1, 1: 1 }, ['0.0', '0.1']],
  ['{ a: string } & { a: string, b: string }', {}, ['0.a', '0.b']],
  ['string & integer', null, ['0']],
  ['string[].length > 0', [1, 2], ['0.0', '0.1']],
  ['{ a?: { b: string, c: string } }', { a: {} }, ['0.a.b', '0.a.c']],
  ['{ a: string, b: string }', 5, ['0']],
  [shape({ a: 'string' }, { exact: true }), { b: 1, c: 1 }, ['0.a', '0.b', '0.c']],
  [where('string[]', Boolean, 'list'), [1, 2], ['0.0', '0.1']],
])('%s', (type, value, places) => {
  expect(placesIn(value, type)).toEqual(places);
});

test('a union, a schema and a set of overloads are one failure each', () => {
  const value = { a: 1, b: 1 };
  expect(placesIn(value, '{ a: string, b: string } | string')).toEqual(['0.a']);
  expect(placesIn(value, '{ a: string, b: string } | null')).toEqual(['0.a']);
  expect(placesIn(value, [shape({ a: 'string', b: 'string' }), null])).toEqual(['0.a']);
  const reports = checkAll([value], [z.object({ a: z.string(), b: z.string() })]);
  expect(reports.map(({ issues }) => issues.length)).toEqual([2]);
  expect(checkAll([1, 1], 'f(a: string, b: string); f(a: Date)')).toHaveLength(1);
});

test('each failure has its own message', () => {
  const Name = withMessage('string', ({ path }) => `Give a name at ${path}.`);
  const User = withMessage(shape({ names: arrayOf(Name), age: 'natural' }), 'Give a user.');
  for (const api of [here, otherCopy]) {
    expect(api.checkAll([{ names: [1, 2] }], [optional(User)]).map(({ message }) => message)).toEqual([
      'Give a name at names,0.',
      'Give a name at names,1.',
      'Give a user.',
    ]);
  }
});

test('the first report is that of typeofArguments, and another copy gives the same list', () => {
  let severalCount = 0;
  fc.assert(
    fc.property(anyType, numbers, ({ text, make }, { start }) => {
      const [args, types] = [[make(start())], [define(text)]];
      const reports = checkAll(args, types);
      expect(reports.at(0)).toEqual(reportIn(here, args, types));
      expect(otherCopy.checkAll(args, types)).toEqual(reports);
      const { issues = [] } = types[0]['~standard'].validate(args[0]);
      expect(issues.map(({ path }) => path)).toEqual(reports.map(({ path }) => path));
      if (reports.length > 1) severalCount++;
    }),
    { numRuns: runsOr(2000) },
  );
  expect(severalCount).toBeGreaterThan(0);
  fc.assert(
    fc.property(anySignature, numbers, ({ text, make }, { start }) => {
      const args = make(start());
      expect(checkAll(args, signature(text)).at(0)).toEqual(reportIn(here, args, signature(text)));
    }),
    { numRuns: runsOr(1000) },
  );
});

describe('large and odd data', () => {
  /** Where the value fails, and how many times the predicate at the type's leaves was called. */
  function counted(value, typeAround) {
    let tests = 0;
    const Leaf = where('any', (leaf) => ++tests && typeof leaf === 'string', 'string');
    return { places: placesIn(value, typeAround(Leaf)), tests };
  }

  test('it stops at 100 failures', () => {
    const { places, tests } = counted(Array(100_000).fill(1), arrayOf);
    expect(places).toEqual(listOf(100, (index) => `0.${index}`));
    expect(tests).toBeLessThan(1000);
    expect(checkAll(Array(300).fill([1, 2, 3]), ['...string[]'])).toHaveLength(100);
  });

  test('the work is linear in a value whose failures lie deep and late', () => {
    const testsFor = (length) => {
      let list = { items: [1, 2] };
      for (let level = 0; level < length; level++) list = { items: ['a', 'b'], next: list };
      const { places, tests } = counted(list, (Leaf) => define('{ items: Leaf[], next?: this }', { Leaf }));
      expect(places).toHaveLength(2);
      return tests;
    };
    expect(testsFor(900) / testsFor(90)).toBeLessThan(12);
  });

  test('a cycle ends, with each wrong object reported', () => {
    const nodes = listOf(3, (id) => ({ id: id === 1 ? 'a' : id }));
    nodes.forEach((node, index) => (node.next = nodes[(index + 1) % 3]));
    expect(placesIn(nodes[0], define('{ next: this, id: string }'))).toEqual(['0.next.next.id', '0.id']);
  });

  test('a graph in which every object leads to every other ends', () => {
    const nodes = listOf(150, (id) => ({ id: id === 149 ? 1 : 'a' }));
    for (const node of nodes) node.links = [...nodes];
    const reports = checkAll([nodes[0]], [define('{ links: this[], id: string }')]);
    expect(reports.length).toBeGreaterThan(0);
    for (const { path } of reports) expect(path.reduce((holder, key) => holder[key], nodes[0])).toBe(1);
  });

  test('data past the depth limit is one failure', () => {
    let list;
    for (let level = 0; level < 100_000; level++) list = { next: list };
    expect(checkAll([list], [define('{ next?: this }')])).toMatchObject([
      { hint: expect.stringContaining('1,000') },
    ]);
  });

  test.each(Object.entries(ODD))('%s gets the verdict of typeofArguments', (_, [value]) => {
    for (const type of [
      'string[]',
      '{ a: string }',
      'Record<string, 1>',
      '[1, 2]',
      'Map<1, 1>',
      'ArrayLike<1>',
    ]) {
      expect(checkAll([value], [type]).length > 0).toBe(!here.ofType(value, type));
    }
  });
});

test('a wrong description is thrown, even after a failure', () => {
  expect(() => checkAll([1, 1], ['string', 'number['])).toThrow(SyntaxError);
  expect(() => checkAll([1], 'string')).toThrow('an array of types or a signature');
  expect(() => checkAll(5, ['string'])).toThrow('[arguments]');
});

test('a server that takes a Standard Schema answers with every issue', async () => {
  const Age = withMessage('natural', 'The age must be a whole number.');
  const User = define('{ name: string, age: Age, tags: string[] }', { Age });
  const app = new Hono().post('/', sValidator('json', User), (context) => context.text('saved'));
  const post = (user) =>
    app.request('/', {
      method: 'POST',
      body: JSON.stringify(user),
      headers: { 'content-type': 'application/json' },
    });

  expect(await (await post({ name: 'Ada', age: 36, tags: [] })).text()).toBe('saved');
  const refusal = await post({ age: -1, tags: ['a', 1] });
  expect([refusal.status, (await refusal.json()).error]).toEqual([
    400,
    [
      { message: '"name" must be string. Received undefined.', path: ['name'] },
      { message: 'The age must be a whole number.', path: ['age'] },
      { message: '"tags[1]" must be string. Received Number.', path: ['tags', 1] },
    ],
  ]);
});
