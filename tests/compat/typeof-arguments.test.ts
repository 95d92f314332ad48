// Compares our results with those of the packages typeof-arguments, of-type and typeof-properties.
import fc from 'fast-check';
import originalOfType from 'of-type';
import originalArguments from 'typeof-arguments';
import originalProperties from 'typeof-properties';
import { describe, expect, test } from 'vitest';
import mini from '../../src/entries/mini.js';
import { ofType, typeofArguments, typeofProperties } from '../../src/index.js';
import { argumentsOf, errorOf, outcomeOf } from '../support/calls.js';
import { classicTypes, NAMES, viaArguments } from '../support/classic-types.js';
import { Employee, foreign, Legacy, ORDINARY, Person } from '../support/values.js';

const CLASSES = [
  ...[String, Number, Boolean, BigInt, Symbol, Object, Array, Function, Date, RegExp, Error, TypeError, Map],
  ...[Promise, Buffer, Uint8Array, URL, null, undefined, Employee, Legacy, Person],
];
const TYPES = classicTypes(CLASSES);

function viaProperties(check, value, type) {
  const reports = [];
  const record = ({ name, actual, expected, message, textActual, textExpected }) => {
    reports.push({ name, actual, expected, message, textActual, textExpected });
  };
  const [object, types] = [
    { a: value, b: 1, c: value },
    { a: type, b: 'number', c: type },
  ];
  return [outcomeOf(() => check(object, types)), outcomeOf(() => check(object, types, record)), reports];
}

const ours = (value, type) => [
  outcomeOf(() => ofType(value, type)),
  viaArguments(typeofArguments, value, type),
  viaProperties(typeofProperties, value, type),
  viaArguments(mini, value, type),
];
const theirs = (value, type) => [
  outcomeOf(() => originalOfType(value, type)),
  viaArguments(originalArguments, value, type),
  viaProperties(originalProperties, value, type),
  viaArguments(originalArguments, value, type),
];

describe('verdicts, messages and reports equal the originals', () => {
  test.each(Object.entries(ORDINARY))('for %s against every kind of type', (_, value) => {
    for (const type of TYPES) expect(ours(value, type), String(type)).toEqual(theirs(value, type));
  });

  test('for generated values and types', () => {
    const word = fc.mixedCase(fc.constantFrom(...NAMES, ''));
    const words = fc.array(word, { minLength: 1, maxLength: 4 }).map((list) => list.join('|'));
    const pattern = fc
      .tuple(fc.constantFrom('', '^'), words, fc.constantFrom('', '$'), fc.constantFrom('', 'i', 'iu'))
      .map(([start, source, end, flags]) => new RegExp(`${start}(?:${source})${end}`, flags));
    const type = fc.oneof(words, pattern, fc.array(fc.constantFrom(...CLASSES), { maxLength: 4 }));
    const value = fc.oneof(
      fc.constantFrom(...Object.values(ORDINARY)),
      fc.anything({
        key: fc.constantFrom('a', 'b'),
        withBigInt: true,
        withBoxedValues: true,
        withDate: true,
      }),
    );
    fc.assert(
      fc.property(value, type, (value, type) => void expect(ours(value, type)).toEqual(theirs(value, type))),
    );
  });
});

/**
 * Every deliberate difference: a title, a value, a type, and `true` for a pass, or else the value's name in our report.
 */
const CORRECTIONS = [
  ['an object with no prototype', Object.create(null), 'object', true],
  ['the same, by class', Object.create(null), Object, true],
  ['the same is objectable', Object.create(null), 'objectable', true],
  ['the same is no instance', Object.create(null), 'instance', 'Object'],
  ['an own toString that is no function', JSON.parse('{"toString":1}'), 'object', true],
  ['an array that cannot be printed', [Symbol()], 'array', true],
  ['an own constructor', { constructor: { name: 'String' } }, 'string', 'Object'],
  ['an object that prints as arguments', { toString: () => '[object Arguments]' }, 'arguments', 'Object'],
  ['an async function', async () => {}, 'function', true],
  ['a generator function', function* () {}, Function, true],
  ['spaces', 1, 'string | number', true],
  ['a foreign array', foreign('[]'), Array, true],
  ['a foreign class as the type', new Date(), foreign('Date'), true],
  ['a foreign RegExp as the type', 'a', foreign('/string/i'), true],
  ['a foreign array of types', 1, foreign('[Number]'), true],
  ['a foreign object is no instance', foreign('({})'), 'instance', 'Object'],
  ['a foreign object is objectable', foreign('({})'), 'objectable', true],
  ['foreign arguments', foreign('(function () { return arguments; })()'), 'arguments', true],
  ['a generator has a name', (function* () {})(), 'string', 'Generator'],
  ['an anonymous class has a name', new (class {})(), 'string', 'anonymous'],
  ['a static name method', new (Object.defineProperty(class {}, 'name', { value() {} }))(), 'x', 'anonymous'],
  ['a prototype with the constructor of another', Object.create({ constructor: Date }), Date, 'Object'],
];

test.each(CORRECTIONS)('corrected: %s', (_, value, type, right) => {
  const result = ours(value, type);
  const [verdict, [, , [report]]] = result;
  expect(verdict.returned === true || report.actual).toBe(right);
  expect(viaArguments(mini, value, type)).toEqual(viaArguments(typeofArguments, value, type));

  // A row that the original also gets right does not belong in this list.
  expect(theirs(value, type)).not.toEqual(result);
});

test('corrected: a new keyword', () => {
  expect([ofType(1, 'integer'), originalOfType(1, 'integer')]).toEqual([true, false]);
});

describe.each([
  ['main', typeofArguments],
  ['mini', mini],
])('in the %s entry, errors for the programmer keep their wording', (_, typeofArguments) => {
  const startsAlike = (run, original, replacement) => {
    const [before, after] = [errorOf(() => run(original)), errorOf(() => run(replacement))];
    expect(after).toBeInstanceOf(TypeError);
    expect(after.message.slice(0, before.message.length)).toBe(before.message);
  };

  test.each([
    undefined,
    null,
    1,
    'text',
    {},
    { length: 0 },
    { callee: 1 },
    new Set(),
    new Uint8Array(1),
    () => {},
  ])('first parameter %s', (args) =>
    startsAlike((check) => check(args, []), originalArguments, typeofArguments),
  );

  test.each([undefined, null, 'string', {}, argumentsOf('string')])('second parameter %s', (types) => {
    startsAlike((check) => check(argumentsOf(), types), originalArguments, typeofArguments);
  });

  test.each([[1], [true], [{}], [Symbol()], [['string']], [[/a/]], [[[String]]], [[String, 1]]])(
    'type %s',
    (type) => {
      const callback = () => expect.unreachable();
      startsAlike((check) => check(argumentsOf(null), [type], callback), originalArguments, typeofArguments);
      startsAlike((check) => check({ a: null }, { a: type }, callback), originalProperties, typeofProperties);
      expect(ofType(null, type)).toBe(false);
    },
  );

  test.each([[undefined], [null], ['text'], [[]], [new Date()], [() => {}]])('%s for an object', (value) => {
    startsAlike((check) => check(value, {}), originalProperties, typeofProperties);
    startsAlike((check) => check({}, value), originalProperties, typeofProperties);
  });
});
