import { inspect } from 'node:util';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import * as api from '../../src/index.js';
import { errorOf, reportOn } from '../support/calls.js';
import { Employee, Person } from '../support/values.js';

const { anyOf, arrayOf, instanceOf, oneOf, optional, rest, shape, typeofArguments, where } = api;
const { bindArguments, ofType, typed } = api;

const MESSAGE =
  'Invalid argument [1]. The [Boolean] argument has been passed, while the argument of type matching string expression "number|null" is expected.';

test('a report has six fields', () => {
  let report;
  typeofArguments(['a', true], ['string', 'number|null'], (given) => (report = given));
  expect(report).toStrictEqual({
    index: 1,
    actual: 'Boolean',
    expected: 'number|null',
    message: MESSAGE,
    textActual: '[Boolean] argument',
    textExpected: 'argument of type matching string expression "number|null"',
  });
});

test('the error is a plain TypeError with fields', () => {
  const error = errorOf(() => typeofArguments(['a', true], ['string', 'number|null']));
  expect([error.constructor, error.message]).toEqual([TypeError, MESSAGE]);
  expect({ ...error }).toStrictEqual({
    code: 'ERR_INVALID_ARG_TYPE',
    index: 1,
    actual: 'Boolean',
    expected: 'number|null',
  });
  expect(errorOf(() => typeofArguments([[NaN]], ['finite[]']))).toMatchObject({
    path: [0],
    hint: 'NaN is not finite.',
  });
});

const CALLS = {
  typeofArguments: (value, type) => void typeofArguments([value], [type]),
  assertType: (value, type) => void api.assertType(value, type),
  typeofProperties: (value, type) => void api.typeofProperties({ value }, { value: type }),
  typed: (value, type) => void api.typed([type], () => {})(value),
  returns: (value, type) => void api.typed([], () => value, { returns: type })(),
  bindArguments: (value, type) => void api.bindArguments([value], [type]),
};

describe.each(Object.entries(CALLS))('%s', (_, call) => {
  test("starts the stack in the user's function", () => {
    expect(errorOf(() => call(1, 'string')).stack.split('\n')[1]).toContain('reports.test.ts');
  });

  test('keeps the value out of the error', () => {
    const cases = [
      ['s3cret', 'number'],
      ['s3cret', '"a"'],
      ['s3cret', v.number()],
      ['s3cret', api.oneOf([1])],
      [['s3cret'], 'number[]'],
      [{ a: 's3cret' }, shape({ a: v.picklist(['b']) })],
      [new Map([[{ key: 's3cret' }, 1]]), v.map(v.any(), v.string())],
    ];
    for (const [value, type] of cases) {
      expect(
        inspect(
          errorOf(() => call(value, type)),
          { depth: null, showHidden: true },
        ),
      ).not.toContain('s3cret');
    }
  });
});

describe('paths', () => {
  const pair = shape({ a: 'string', b: 'string' });
  test.each([
    [[1, 'a'], 'number[]', [1], 'String', 'number'],
    [[[], [1, null]], '(number|string)[][]', [1, 1], 'null', '(number|string)'],
    [[{ name: 'a' }, {}, { name: 1 }], arrayOf(shape({ name: 'string?' })), [2, 'name'], 'Number', 'string?'],
    [{}, shape({ owner: shape({ id: 'number' }) }), ['owner'], 'undefined', '{ id: number }'],
    [{ a: 'x' }, anyOf('string', pair), ['b'], 'undefined', 'string'],
    [{ a: 'x' }, [shape({ kind: Date }), pair], ['b'], 'undefined', 'string'],
    [{ a: [1] }, anyOf(shape({ b: 'any', c: 'string' }), shape({ a: 'date[]' })), ['a', 0], 'Number', 'date'],
    [[1, 2, 'c'], 'string[]|number[]', [2], 'String', 'number'],
    [['a'], optional('number[]'), [0], 'String', 'number'],
    [['a'], rest('number[]'), [0], 'String', 'number'],
    [['a'], where('number[]', () => true, 'list'), [0], 'String', 'number'],
    [[1], arrayOf(where('number', () => false, 'port')), [0], 'Number', 'port'],
  ])('%j', (value, type, path, found, wanted) => {
    const report = reportOn(value, type);
    expect(report.path).toEqual(path);
    expect(report.message.split('is expected. ')[1]).toBe(
      `At ${path.join('.')}, [${found}] has been found, while [${wanted}] is expected.`,
    );
  });

  test.each([['string[]'], [pair]])('there is none when the value itself is refused', (type) => {
    expect(reportOn(1, type)).not.toHaveProperty('path');
  });
});

describe('a key that holds a line break or an escape character', () => {
  const KEY = 'a\n\u001b[31m';
  const SYMBOL = Symbol(KEY);
  test.each(Object.entries(CALLS))('is escaped by %s', (_, call) => {
    for (const [value, type] of [
      [{ [KEY]: 1 }, 'Record<string, string>'],
      [{ [SYMBOL]: 1 }, 'Record<symbol, string>'],
      [{ [KEY]: 1 }, shape({}, { exact: true })],
      [{ [KEY]: 1 }, v.record(v.string(), v.string())],
    ]) {
      const { message, path } = errorOf(() => call(value, type));
      expect(message).toContain('a\\n\\u001b[31m');
      expect(path).toEqual(Reflect.ownKeys(value));
    }
  });

  test('is escaped in a signature, as a property and as a label', () => {
    for (const call of [
      () => typeofArguments([{ [SYMBOL]: 1 }], 'f(a: Record<symbol, string>)'),
      () => api.typeofProperties({ [KEY]: 1 }, { [KEY]: 'string' }),
      () => api.assertType(1, 'string', KEY),
    ]) {
      expect(errorOf(call).message).toContain('a\\n\\u001b[31m');
    }
  });
});

describe('a property that no value fits', () => {
  test.each(['{ a?: never }', 'Record<string, never>', shape({ a: 'never?' }), shape({}, { exact: true })])(
    'of %s must be left out',
    (Options) => {
      expect(reportOn({ a: 1 }, Options).message).toMatch(
        /At a, \[Number] has been found, while it must be left out\.$/,
      );
      const { message } = errorOf(() =>
        typeofArguments([{ a: 1 }], api.signature('f(o: Options)', { Options })),
      );
      expect(message).toBe('Invalid argument [0] in f(): "o.a" must be left out. Received Number.');
    },
  );

  test('is not said to be left out when it was', () => {
    expect(reportOn({}, '{ a: never }').message).toMatch(/while \[never] is expected\.$/);
  });
});

describe('a key with literal values picks the branch to explain', () => {
  const dog = shape({ age: 'any', bark: 'boolean?', kind: '"dog"' });
  const cat = shape({ kind: '"cat"', lives: 'number' });
  const numbered = (kind, types) => shape({ ...types, kind });

  test.each([
    ['in anyOf', anyOf(dog, cat)],
    ['in an array', [dog, null, cat]],
    [
      'through other builders',
      anyOf(
        anyOf(optional(dog), 'string'),
        where(cat, () => true, 'cat'),
      ),
    ],
    ['by oneOf', anyOf(numbered(oneOf(['dog', 'pup']), { a: 'any', b: 'any' }), cat)],
    ['by anyOf', anyOf(numbered(anyOf('"dog"', null), { a: 'any', b: 'any' }), cat)],
    ['past a deeper failure', anyOf(numbered('"dog"', { toys: 'date[]' }), cat)],
  ])('%s', (_, type) => {
    expect(reportOn({ kind: 'cat', lives: '9', toys: [1] }, type).path).toEqual(['lives']);
  });

  test('and the path ends at that key when no branch has its value', () => {
    expect(reportOn({ kind: 'bird' }, anyOf(dog, cat)).path).toEqual(['kind']);
  });

  test('and the first such key that the value has decides', () => {
    const type = anyOf(
      shape({ a: 'any', tail: '"long"?', kind: '"dog"', size: '"big"' }),
      shape({ kind: '"cat"', size: '"small"', tail: '"none"' }),
    );
    expect(reportOn({ kind: 'cat', size: 'big' }, type).path).toEqual(['size']);
  });
});

describe('hints', () => {
  const TO_WHERE = 'A function as a type stands for a class. For a predicate, use where().';

  test.each([
    [1, Number.isInteger, TO_WHERE],
    [1, (number) => number > 0, TO_WHERE],
    [1, [function isPort() {}, null], TO_WHERE],
    [[1], arrayOf(Array.isArray), TO_WHERE],
    [new Date(NaN), 'validdate', 'The date is invalid.'],
    [1.5, 'integer', 'The number is not whole.'],
    [-1, 'natural?', 'The number is negative.'],
    [Infinity, 'finite', 'The number is not finite.'],
    [new Number(1), 'integer', 'The number is an object, not a primitive.'],
    [true, 'bool', 'Did you mean "boolean"?'],
    [[1], 'Int[]', 'Did you mean "integer"?'],
    ['a', 'strng', 'Did you mean "string"?'],
    [1, 'null|strign', 'Did you mean "string"?'],
    [1, 'intteger', 'Did you mean "integer"?'],
    [new Person(), 'persen', 'Did you mean "person"?'],
    [['a'], 'strng[]', 'Did you mean "string"?'],
    [1, anyOf(Date, 'numbr'), 'Did you mean "number"?'],
    [new TypeError(), 'error', 'Did you mean "instanceof error"?'],
    [new Employee(), Person, 'Did you mean "instanceof person"?'],
    [NaN, 'finite', 'NaN is not finite.'],
    [new (class Person {})(), Person, 'Two different classes are named Person.'],
    [new (class Person {})(), instanceOf(Person), 'Two different classes are named Person.'],
  ])('%s against %s', (value, type, hint) => {
    expect(reportOn(value, type).hint).toBe(hint);
  });

  test.each([
    [1, 'string'],
    [[], 'object'],
    [{}, Date],
    [new Person(), Employee],
    [new Error(), instanceOf(TypeError)],
    [1, class Strng {}],
    [new (class {})(), class {}],
    [1, 'unheard'],
    ['1', 'integer'],
    [1, 'validdate'],
    [1, function Legacy() {}],
    [1, Object.assign(function minified() {}, { prototype: { constructor: null, method() {} } })],
  ])('there is none for %s against %s', (value, type) => {
    expect(reportOn(value, type)).not.toHaveProperty('hint');
  });
});

test('an instance against "object" gets a hint, and a built-in does not', () => {
  class User {}
  const hints = [
    reportOn(new User(), 'object|null'),
    reportOn({ user: new User() }, shape({ user: Object })),
    reportOn([], 'object'),
  ].map(({ hint }) => hint);
  expect(hints).toEqual([...Array(2).fill('Did you mean "objectable" or "instance"?'), undefined]);
});

test.each([
  ['typeofArguments', (text) => typeofArguments([], text), 'The [1] argument must be of type [Array].'],
  ['typed', (text) => typed(text, () => {}), 'typed() takes an array of types and a function.'],
  ['bindArguments', (text) => bindArguments([], text), 'bindArguments() takes an object or array of slots.'],
])('%s shows how to write a signature that lacks its parentheses', (_, call, sentence) => {
  expect(errorOf(() => call('a: string')).message).toBe(
    `typeof-arguments: ${sentence} For a signature, use '(a: string)'.`,
  );
});

test('a "~standard" with no validate function is no type', () => {
  const described = { '~standard': { version: 1, vendor: 'test', jsonSchema: {} } };
  for (const type of [described, Object.assign(() => {}, described), [null, described]]) {
    expect(errorOf(() => typeofArguments([1], [type])).message).toMatch(
      /^typeof-arguments: The expected type is not callable\. .*Its "~standard" has no validate function\.$/,
    );
    expect(ofType(1, type)).toBe(false);
  }
  expect(
    typed(
      [],
      Object.assign(() => 1, described),
    )(),
  ).toBe(1);
});

test('a class named Tree is no typo of "true", nor the other way round', () => {
  class Tree {}
  expect([reportOn(1, 'Tree').hint, reportOn(new Tree(), 'true').hint, reportOn(1, 'objet').hint]).toEqual([
    undefined,
    undefined,
    'Did you mean "object"?',
  ]);
});
