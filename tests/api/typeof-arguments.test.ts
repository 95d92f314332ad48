import { expect, test, vi } from 'vitest';
import { typeofArguments } from '../../src/index.js';
import { argumentsOf, errorOf } from '../support/calls.js';
import { foreign, revoked } from '../support/values.js';

test.each([
  ['arguments', argumentsOf('a')],
  ['an array', ['a']],
  ['foreign arguments', foreign('(function () { return arguments; })("a")')],
  ['a foreign array', foreign('["a"]')],
])('takes %s', (_, args) => {
  expect(typeofArguments(args, ['string'])).toBe(true);
  expect(errorOf(() => typeofArguments(args, ['number'])).index).toBe(0);
});

test('refuses a revoked Proxy as the list in its own words', () => {
  expect(() => typeofArguments(revoked([]), [])).toThrow('must be the [arguments] Object.');
});

test('ignores further arguments, and takes missing ones for undefined', () => {
  expect(typeofArguments(['a', 1, 2], ['string'])).toBe(true);
  expect(typeofArguments([], ['string?', undefined, [Date, undefined]])).toBe(true);
  expect(errorOf(() => typeofArguments(['a'], ['string', 'number'])).actual).toBe('undefined');
});

test('calls the callback once, for the first bad argument', () => {
  const callback = vi.fn(async () => {});
  expect(typeofArguments([1, 2], ['string', 'string'], callback)).toBe(false);
  expect(callback.mock.calls).toEqual([[expect.objectContaining({ index: 0 })]]);
});

test('sees changes to an array of types between calls', () => {
  const members = [String];
  const types = [members];
  const check = () => typeofArguments([1], types, () => {});
  expect(check()).toBe(false);
  members.push(Number);
  expect(check()).toBe(true);
  types[0] = 'date';
  expect(check()).toBe(false);
});

test.each([/String/g, /String/y])('neither reads nor moves the lastIndex of %s', (pattern) => {
  pattern.lastIndex = 3;
  for (const value of ['a', 'a', new String('a')]) expect(typeofArguments([value], [pattern])).toBe(true);
  expect(pattern.lastIndex).toBe(3);
});

test('points from a string in an array to the right spelling, even where another member passes', () => {
  expect(() => typeofArguments([1], [[Number, 'string']])).toThrow("Use anyOf() or 'string[]'.");
});
