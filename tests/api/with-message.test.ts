import { inspect } from 'node:util';
import { type } from 'arktype';
import * as v from 'valibot';
import { describe, expect, test, vi } from 'vitest';
import * as z from 'zod';
import here from '../../src/entries/main-callable.js';
import { errorOf, reportIn, reportOn } from '../support/calls.js';
import { otherCopy } from '../support/other-copy.js';

const { anyOf, arrayOf, define, oneOf, optional, rest, shape, signature, typed, where, withMessage } = here;

const MESSAGE = 'The port must be from 1 to 65535.';
const PORT = '1 <= integer <= 65535';

/** The places where a type can be used. Each function checks `value` against `Port` there. */
const PLACES = {
  'a list': (api, Port, value) => api([value], [Port]),
  'a list with null': (api, Port, value) => api([value], [[null, Port]]),
  'a shape': (api, Port, value) => api([{ port: value }], [api.shape({ port: Port })]),
  'an array': (api, Port, value) => api([[80, value]], [api.arrayOf(Port)]),
  optional: (api, Port, value) => api([value], [api.optional(Port)]),
  rest: (api, Port, value) => api([80, value], [api.rest(Port)]),
  where: (api, Port, value) => api([value], [api.where(Port, Boolean, 'open port')]),
  'the names of a definition': (api, Port, value) =>
    api([{ next: { port: value } }], [api.define('{ port?: Port | null, next?: this }', { Port })]),
  'the names of a signature': (api, Port, value) => api([value], api.signature('f(port?: Port)', { Port })),
  'the nearest overload': (api, Port, value) =>
    api(['a', value], api.signature('f(url: URL); f(host: string, port: Port)', { Port })),
  typed: (api, Port, value) => api.typed([Port], () => {})(value),
  'a result': (api, Port, value) => api.typed([], () => value, { returns: Port })(),
  'the result of a signature': (api, Port, value) =>
    api.typed(api.signature('(): Port', { Port }), () => value)(),
  bindArguments: (api, Port, value) => api.bindArguments([value], { port: Port }),
  'bindArguments in any order': (api, Port, value) => api.bindArguments([value], [Port], { anyOrder: true }),
  'bindArguments with a signature': (api, Port, value) =>
    api.bindArguments([value], api.signature('f(port: Port)', { Port })),
  assertType: (api, Port, value) => api.assertType(value, Port),
  typeofProperties: (api, Port, value) => api.typeofProperties({ port: value }, { port: Port }),
};

describe.each([
  ['this copy', here, here],
  ['another copy', here, otherCopy],
])('a message that is checked by %s', (_, builder, api) => {
  test.each(Object.entries(PLACES))('replaces ours in %s, and nothing else', (_, call) => {
    for (const value of [0, '80']) {
      const plain = errorOf(() => call(api, builder.define(PORT), value));
      const own = errorOf(() => call(api, builder.withMessage(PORT, MESSAGE), value));
      expect([own.message, own.name, { ...own }]).toEqual([MESSAGE, plain.name, { ...plain }]);
    }
    expect(() => call(api, builder.withMessage(PORT, MESSAGE), 443)).not.toThrow();
  });

  const messageOn = (value, type) => reportIn(api, [value], [type]).message;
  const Port = withMessage(PORT, MESSAGE);

  test('the innermost wins, and an outer one covers the rest of its type', () => {
    const Options = withMessage(shape({ port: Port, host: 'string' }), 'Give a port and a host.');
    expect(messageOn({ port: 0, host: 'a' }, Options)).toBe(MESSAGE);
    expect(messageOn({ port: 1, host: 1 }, Options)).toBe('Give a port and a host.');
    expect(messageOn(null, Options)).toBe('Give a port and a host.');
    expect(messageOn(0, withMessage(Port, 'outer'))).toBe(MESSAGE);
  });

  test('a failure beside the type keeps our message', () => {
    expect(messageOn({ port: 1, host: 1 }, shape({ port: Port, host: 'string' }))).toMatch(
      /^Invalid argument/,
    );
    expect(
      messageOn(
        1,
        where(Port, () => false, 'open port'),
      ),
    ).toMatch(/^Invalid argument/);
  });

  test('a branch of a union speaks only for a value that was meant for it', () => {
    const Pipe = withMessage(shape({ path: 'string' }), 'Give a path.');
    for (const Address of [anyOf(Port, Pipe), define('Port | Pipe', { Port, Pipe })]) {
      expect(messageOn(0, Address)).toBe(MESSAGE);
      expect(messageOn({ path: 1 }, Address)).toBe('Give a path.');
      expect(messageOn(true, Address)).toMatch(/^Invalid argument/);
      expect(messageOn(true, withMessage(Address, 'Give an address.'))).toBe('Give an address.');
    }
    expect(messageOn(true, define('Port | string', { Port }))).toMatch(/^Invalid argument/);
  });
});

test('a function gets the whole report, with our message in it', () => {
  const write = vi.fn((report) => `${report.parameter}: ${report.message}`);
  const call = (Port) => reportIn(here, [{ port: 0 }], signature('listen(to: { port: Port })', { Port }));
  const plain = call(define(PORT));
  expect(call(withMessage(PORT, write))).toEqual({ ...plain, message: `to: ${plain.message}` });
  expect(write).toHaveBeenCalledOnce();
});

test('a function is not called for a value that passes, or by ofType', () => {
  const write = vi.fn(() => MESSAGE);
  const Port = withMessage(PORT, write);
  expect([here([1], [Port]), here.ofType(0, Port), here(['a'], [anyOf(Port, 'string')])]).toEqual([
    true,
    false,
    true,
  ]);
  expect(write).not.toHaveBeenCalled();
});

test('what the function throws reaches the caller as it is', () => {
  const thrown = new URIError('own');
  const Port = withMessage(PORT, () => {
    throw thrown;
  });
  for (const call of Object.values(PLACES)) expect(errorOf(() => call(here, Port, 0))).toBe(thrown);
  expect(errorOf(() => here.checkAll([0], [Port]))).toBe(thrown);
});

test('the type keeps its arity, fallback, label and promised value', async () => {
  const slots = [
    withMessage(optional('number', 5), 'a'),
    withMessage('string', 'b'),
    withMessage(rest(Date), 'c'),
  ];
  const now = new Date();
  expect(here.bindArguments(['a', now, now], slots)).toEqual([5, 'a', [now, now]]);
  expect(reportIn(here, [1, 'a', now, 1], slots)).toMatchObject({ index: 3, message: 'c' });
  expect(String(withMessage(oneOf([1, 2]), 'a'))).toBe('1|2');
  expect(() => arrayOf(withMessage('...string', 'a'))).toThrow(SyntaxError);
  const load = typed([], async () => 1, { returns: withMessage('Promise<string>', 'Resolve to a name.') });
  await expect(load()).rejects.toThrow('Resolve to a name.');
});

test('a message stays text', () => {
  expect(reportOn(1, withMessage('string', '$& ${a} %s')).message).toBe('$& ${a} %s');
  expect(reportOn(1, withMessage('string', '')).message).toBe('');
});

test.each([undefined, null, 5, {}, new Error('a')])('%s is refused as a message at once', (message) => {
  expect(() => withMessage('string', message)).toThrow(/withMessage.* a string or a function as its message/);
});

test('a function that returns no string is the programmer’s error, and never reaches the callback', () => {
  expect(() =>
    reportOn(
      1,
      withMessage('string', () => {}),
    ),
  ).toThrow('a function that returns a string');
});

describe.each([
  ['zod', z.email('Give an address.')],
  ['valibot', v.pipe(v.string(), v.email('Give an address.'))],
  ['arktype', type('string.email').configure({ message: 'Give an address.' })],
])('the issues of %s', (_, Mail) => {
  const SECRET = 's3cret';

  test.each([here, otherCopy])('can be shown on purpose', (api) => {
    const Shown = withMessage(Mail, (report) => report.issues[0].message);
    for (const Type of [Shown, optional(Shown), [Shown, null]]) {
      expect(errorOf(() => api([{ to: SECRET }], [shape({ to: Type })])).message).toBe('Give an address.');
    }
  });

  test('are on a report, where a logger does not find them', () => {
    const reports = [
      reportOn(SECRET, Mail),
      reportIn(here, [SECRET], signature('f(to: Mail)', { Mail })),
      ...here.checkAll([[SECRET]], [arrayOf(Mail)]),
    ];
    here.typeofProperties({ to: SECRET }, { to: Mail }, (report) => reports.push(report));
    typed([Mail], () => {}, { onError: (report) => reports.push(report) })(SECRET);
    expect(reports.map(({ issues }) => issues[0].message)).toEqual(Array(5).fill('Give an address.'));
    expect(JSON.stringify(reports) + inspect(reports, { depth: null })).not.toMatch(/issues|s3cret/);
  });

  test.each(Object.entries(PLACES))('are never on an error from %s', (_, call) => {
    const error = errorOf(() => call(here, anyOf(Mail, 'number'), SECRET));
    expect('issues' in error).toBe(false);
    expect(inspect(error, { depth: null, showHidden: true })).not.toContain(SECRET);
  });
});

test('a report on any other type has no issues', () => {
  expect('issues' in reportOn({ a: 'x', b: 1 }, shape({ a: z.string(), b: 'string' }))).toBe(false);
});
