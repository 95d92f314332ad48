import assert from 'node:assert/strict';
import { test } from 'node:test';
import { timetable } from '../src/recipe.js';

test('a timetable is for one batch by default', () => {
  assert.deepEqual(timetable([90, 30]), ['1 min 30 s', '0 min 30 s']);
});

test('two batches take twice as long', () => {
  assert.deepEqual(timetable([90], 2), ['3 min 0 s']);
});
