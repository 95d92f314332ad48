// Every type that a builder returns is a Standard Schema, and has a label.
import { inspect } from 'node:util';
import { sValidator } from '@hono/standard-validator';
import { initTRPC } from '@trpc/server';
import { Hono } from 'hono';
import { expect, test } from 'vitest';
import {
  anyOf,
  arrayOf,
  define,
  instanceOf,
  oneOf,
  optional,
  rest,
  shape,
  typeofArguments,
  where,
} from '../../src/index.js';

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

test('a built type has no enumerable keys', () => {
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
