import { type } from 'arktype';
import * as v from 'valibot';
import { describe, expect, test, vi } from 'vitest';
import * as yup from 'yup';
import * as z from 'zod';
import * as api from '../../src/index.js';
import { reportOn } from '../support/calls.js';
import { Employee, explode, foreign, Person } from '../support/values.js';

const { anyOf, arrayOf, instanceOf, ofType, oneOf, optional, rest, shape, typeofArguments, where } = api;

enum Level {
  Low,
  High = 5,
  Named = 'named',
}

const token = {};
const pair = { a: 'string', b: 'number?' };
const inherited = Object.assign(Object.create({ extra: 1 }), { a: 'a' });

test.each([
  [
    'string|Date|/Error$/',
    anyOf('string', Date, /Error$/),
    ['a', new Date(), new TypeError()],
    [1, undefined],
  ],
  ['Array<Date|null>', arrayOf([Date, null]), [[], [null, new Date()]], [[1], Array(1), new Set(), 'a']],
  [
    '{ a: string, b: number? }',
    shape(pair),
    [{ a: 'a' }, { a: 'a', b: 1, c: 1 }],
    [{}, { a: 'a', b: 'b' }, null],
  ],
  [
    '{ a: string, b: number? }',
    shape(pair, { exact: true }),
    [{ a: 'a' }, inherited],
    [{ a: 'a', c: undefined }],
  ],
  ['{ length: number }', shape({ length: 'number' }), [[], () => {}], ['text']],
  ['{ __proto__: null }', shape({ ['__proto__']: null }), [JSON.parse('{"__proto__":null}')], [{}]],
  [
    '{ limit: number?, map: any }',
    shape({ limit: 'number?', map: 'any' }),
    [
      {},
      new Date(),
      [],
      Object.assign(() => {}, { limit: undefined }),
      new Proxy(() => {}, { get: () => 1 }),
    ],
    [() => {}, Person, Object.setPrototypeOf([], null)],
  ],
  ['{ limit: number? }', shape({ limit: 'number?' }), [Object.assign([], { limit: 1 })], [[], foreign('[]')]],
  ['{  }', shape({}), [{}, [], () => {}], [1]],
  ['{ [Symbol.iterator]: function }', shape({ [Symbol.iterator]: 'function' }), [[], new Set()], [{}, 'a']],
  ['instanceof Person', instanceOf(Person), [new Person(), new Employee()], [{}, Person, null]],
  ['instanceof Error', instanceOf(Error), [foreign('new (class extends TypeError {})()')], [foreign('({})')]],
  ['instanceof Object', instanceOf(Object), [Object.create(null), () => {}], ['a']],
  [
    '1|"a"|NaN|null|Object',
    oneOf([1, 'a', NaN, null, token]),
    [1, 'a', NaN, null, token],
    ['1', {}, undefined],
  ],
  ['0|5|"named"', oneOf(Level), [0, 5, 'named'], ['Low', 'High', 'Named', 1]],
  ['"b"|"a"', oneOf({ a: 'b', b: 'a' }), ['a', 'b'], ['c']],
  ['Date?', optional(Date, 1), [undefined, new Date()], [null, 1]],
  ['port', where('integer', (number) => number < 65536, 'port'), [80], [65536, 1.5, '80']],
  ['Array<string>|Date|null', [arrayOf('string'), Date, null], [['a'], null], [[1], 'a']],
])('%s', (label, built, good, bad) => {
  expect(good.filter((value) => !ofType(value, built))).toEqual([]);
  expect(bad.map((value) => reportOn(value, built)?.expected)).toEqual(bad.map(() => label));
});

test('rest covers all remaining arguments, and only there', () => {
  expect(typeofArguments(['a', new Date(), new Date()], ['string', rest(Date)])).toBe(true);
  expect(() => typeofArguments([new Date(), 1], [rest(Date)])).toThrow(
    /^Invalid argument \[1].*\[\.\.\.Date]/,
  );
  for (const misplace of [
    arrayOf,
    optional,
    rest,
    (item) => ofType(1, [Number, item]),
    (a) => shape({ a }),
  ]) {
    expect(() => misplace(rest(Date))).toThrow(SyntaxError);
  }
});

test('a builder compiles once: later changes to its input have no effect', () => {
  const [members, types, choices] = [[String], { a: 'string' }, [1]];
  const built = [arrayOf(members), shape(types), oneOf(choices)];
  members.push(Number);
  types.a = 'number';
  choices.push(2);
  expect([ofType([1], built[0]), ofType({ a: 1 }, built[1]), ofType(2, built[2])]).toEqual([
    false,
    false,
    false,
  ]);
});

test.each([
  [() => anyOf(), 'anyOf() takes at least one type.'],
  [() => arrayOf(1), 'The expected type is not callable.'],
  [
    () => shape({ a: { b: 'string' } }),
    'The expected type is not callable. Use shape() for an object of types.',
  ],
  [() => arrayOf([null, { b: 'string' }]), "is not callable. Use anyOf() or 'string[]'. Use shape() for"],
  [() => shape(['string']), 'shape() takes an object of types.'],
  [() => shape(shape({})), 'shape() takes an object of types.'],
  [() => instanceOf('Error'), 'instanceOf() takes a class.'],
  [() => instanceOf(() => {}), 'instanceOf() takes a class.'],
  [() => oneOf('ab'), 'oneOf() takes an array or an enum object.'],
  [() => where('string', /a/, 1), 'where() takes a type, a predicate and a description.'],
  [() => where('string', () => true), 'where() takes a type, a predicate and a description.'],
  [() => optional('string|('), 'Invalid type expression'],
])('%s throws as it is built', (build, message) => {
  expect(build).toThrow(message);
});

describe('a predicate', () => {
  test('sees only values of its type', () => {
    const predicate = vi.fn(() => true);
    for (const value of [1, 'a']) ofType(value, where('string', predicate, 'text'));
    expect(predicate.mock.calls).toEqual([['a']]);
  });

  test('that throws is not taken for a refusal', () => {
    const failing = where('any', explode, 'anything');
    expect(() => ofType([{ a: 1 }], arrayOf(shape({ a: failing })))).toThrow('The value was run.');
  });

  test('may return any truthy value', () => {
    expect(
      ofType(
        { then: 1 },
        where('object', (value) => value, 'itself'),
      ),
    ).toBe(true);
  });

  test('that is async is an error', () => {
    expect(() =>
      ofType(
        1,
        where('any', async () => explode(), 'later'),
      ),
    ).toThrow('must not be async');
  });
});

describe.each([
  ['zod', z.object({ tags: z.array(z.string().trim()) })],
  ['valibot', v.object({ tags: v.array(v.pipe(v.string(), v.trim())) })],
  ['arktype', type({ tags: 'string.trim[]' })],
])('a %s schema', (vendor, schema) => {
  test('is a type anywhere', () => {
    const good = { tags: ['a'] };
    expect([schema, [null, schema], anyOf(schema)].map((each) => ofType(good, each))).toEqual([
      true,
      true,
      true,
    ]);
    expect([ofType([good], arrayOf(schema)), ofType({ tags: 1 }, schema)]).toEqual([true, false]);
  });

  test('does not replace the value', () => {
    expect(api.typed([schema], (value) => value)({ tags: [' a '] })).toEqual({ tags: [' a '] });
  });

  test("reports its issue's path", () => {
    expect(reportOn({ tags: ['a', 1] }, schema)).toMatchObject({
      expected: `${vendor} schema`,
      path: ['tags', 1],
    });
    expect(reportOn({ inner: {} }, shape({ inner: schema })).path).toEqual(['inner', 'tags']);
    expect(reportOn(1, schema)).not.toHaveProperty('path');
  });
});

test.each([
  ['zod', z.string().refine(async () => true)],
  ['zod', z.string().transform(explode)],
  ['valibot', v.pipeAsync(v.string())],
  ['yup', yup.string()],
])('a promise from a %s schema is an error, even with a callback', (vendor, schema) => {
  expect(() => typeofArguments(['a'], [schema], () => {})).toThrow(
    `The expected type must not be async. The ${vendor} schema returned a promise: it is async, or code in it threw.`,
  );
});

test.each([
  [z.object({ a: z.map(z.string(), z.string()) }), { a: new Map([['k', 1]]) }, ['a'], 'Map'],
  [z.record(z.string(), z.string()), { k: 1 }, ['k'], 'Number'],
  [v.object({ a: v.string() }), [1], ['a'], 'undefined'],
  [
    v.object({ a: v.map(v.any(), v.object({ b: v.string() })) }),
    { a: new Map([[{}, { b: 1 }]]) },
    ['a'],
    'Map',
  ],
  [v.object({ a: v.set(v.string()) }), { a: new Set([1]) }, ['a'], 'Set'],
  [z.object({ a: z.object({ b: z.string() }) }), { a: new Set() }, ['a'], 'Set'],
  [
    z.object({
      a: z
        .string()
        .transform((text) => JSON.parse(text))
        .pipe(z.object({ b: z.string() })),
    }),
    { a: '{"b":1}' },
    ['a'],
    'String',
  ],
  [z.object({ a: z.set(z.object({ size: z.string() })) }), { a: new Set([{ size: null }]) }, ['a'], 'Set'],
  [z.object({ a: z.string() }), {}, ['a'], 'undefined'],
])("a schema's report names only a class that was found: %#", (schema, value, path, found) => {
  expect(reportOn(value, schema)).toMatchObject({
    path,
    message: expect.stringContaining(`[${found}] has been found`),
  });
});

const SECRETS = new Map([['s3cret', 1]]);

test.each([
  [z.map(z.string(), z.string()), SECRETS],
  [z.map(z.number(), z.any()), SECRETS],
  [z.preprocess((entries) => new Map(entries), z.map(z.string(), z.string())), [...SECRETS]],
  [v.map(v.string(), v.string()), SECRETS],
  [v.map(v.number(), v.any()), SECRETS],
  [type('Map').narrow((_, context) => context.reject({ relativePath: ['s3cret'] })), SECRETS],
])("a schema's path and message hold no key of a Map: %#", (schema, map) => {
  const Holder = shape({ map: schema });
  const found = [
    reportOn({ map }, Holder),
    ...api.checkAll([{ map }], api.signature('(a: Holder)', { Holder })),
    ...Holder['~standard'].validate({ map }).issues,
  ];
  expect(found.map(({ path }) => path)).toEqual([['map'], ['map'], ['map']]);
  expect(JSON.stringify(found)).not.toContain('s3cret');
});

describe('where, with a pattern', () => {
  const verdicts = (type, ...values) => values.map((value) => ofType(value, type));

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

  test.each([/a/g, /a/y, foreign('/a/g')])('%s neither reads nor moves its lastIndex', (pattern) => {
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
