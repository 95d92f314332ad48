import { expect, test } from 'vitest';
import { typeofProperties } from '../../src/index.js';
import { errorOf } from '../support/calls.js';

test('names the property on the error, whose own name stays', () => {
  const error = errorOf(() => typeofProperties({ port: '80' }, { port: 'number' }));
  expect([error.name, error.property, error.code]).toEqual(['TypeError', 'port', 'ERR_INVALID_ARG_TYPE']);
});

test('checks symbol keys', () => {
  const types = { [Symbol.iterator]: 'function' };
  expect(typeofProperties({ *[Symbol.iterator]() {} }, types)).toBe(true);
  expect(errorOf(() => typeofProperties({}, types)).property).toBe('[Symbol.iterator]');
});

test('reads inherited properties and getters', () => {
  class Box {
    get size() {
      return 1;
    }
  }
  expect(typeofProperties(new Box(), { size: 'number' })).toBe(true);
});
