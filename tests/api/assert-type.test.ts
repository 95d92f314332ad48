import { expect, test } from 'vitest';
import { assertType } from '../../src/index.js';
import { errorOf } from '../support/calls.js';

test('returns nothing for a good value', () => {
  expect(assertType(1, 'number')).toBeUndefined();
});

test('names the label', () => {
  const rest = 'The [String] value has been passed, while the value of type [Number] is expected.';
  expect(errorOf(() => assertType('1', Number, 'port')).message).toBe(`Invalid value ["port"]. ${rest}`);
  expect(errorOf(() => assertType('1', Number)).message).toBe(`Invalid value. ${rest}`);
});

test('throws for what is no type', () => {
  expect(() => assertType(1, 1)).toThrow('The expected type is not callable.');
});
