import { sValidator } from '@hono/standard-validator';
import { initTRPC } from '@trpc/server';
import { Hono } from 'hono';
import { expectTypeOf, test } from 'vitest';
import { define } from '../../src/index.js';

const Comment = define('{ text: string.length > 0, votes?: natural, replies: this[] }');

test("Hono's validator gives a definition's type", () => {
  new Hono().post('/', sValidator('json', Comment), (context) => {
    expectTypeOf(context.req.valid('json').replies[0].votes).toEqualTypeOf<number | undefined>();
    return context.text('');
  });
});

test("tRPC gives a definition's type to the procedure and to its caller", () => {
  const { router, procedure } = initTRPC.create();
  const add = procedure.input(Comment).query(({ input }) => input.replies[0].text);
  const caller = router({ add }).createCaller({});
  expectTypeOf(caller.add({ text: 'a', replies: [] })).resolves.toBeString();
  // @ts-expect-error -- a wrong reply
  caller.add({ text: 'a', replies: [1] });
});

test('validate takes the options of Standard Schema 1.1', () => {
  const result = Comment['~standard'].validate({}, { libraryOptions: { abortEarly: true } });
  expectTypeOf(result).toEqualTypeOf(Comment['~standard'].validate({}));
});
