import { expect, test } from 'vitest';
import { ofType } from '../../src/index.js';

test('the result is false without a type, which differs from the type undefined', () => {
  expect([ofType(), ofType(undefined), ofType(undefined, undefined)]).toEqual([false, false, true]);
});
