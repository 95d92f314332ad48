import { promisify, types } from 'node:util';
import { runInNewContext } from 'node:vm';
import { describe, expect, test, vi } from 'vitest';
import { typed } from '../../src/index.js';
import { errorOf } from '../support/calls.js';

const kindOf = (fn) => [types.isAsyncFunction(fn), types.isGeneratorFunction(fn), fn[Symbol.toStringTag]];

test.each(['() => {}', 'async () => {}', 'function* () {}', 'async function* () {}', 'class {}'])(
  'the wrapper of %s is of its kind, from any realm',
  (source) => {
    const fn = runInNewContext(`(${source})`);
    for (const expected of [['string'], '(a: string): Promise<void>']) {
      expect(kindOf(typed(expected, fn))).toEqual(kindOf(fn));
      expect(kindOf(typed(expected, typed([], fn)))).toEqual(kindOf(fn));
    }
  },
);

describe('an async function', () => {
  test('rejects a wrong call, with a stack that starts at the caller', async () => {
    const body = vi.fn();
    const load = typed(['string'], async (id) => body(id));
    const caller = () => load(1);
    const error = await caller().catch((thrown) => thrown);
    expect(error).toMatchObject({ code: 'ERR_INVALID_ARG_TYPE', index: 0 });
    expect(error.stack.split('\n')[1]).toContain('caller');
    expect(body).not.toHaveBeenCalled();
  });

  test('starts at once, with its object and its arguments', async () => {
    const calls = [];
    const holder = {
      load: typed(['string'], async function (...args) {
        return calls.push([this, args]);
      }),
    };
    const result = holder.load('a', 2);
    expect(calls).toEqual([[holder, ['a', 2]]]);
    expect(await result).toBe(1);
  });
});

describe('a generator function', () => {
  test('refuses a wrong call at once, and not at the first step', () => {
    const generators = [function* () {}, async function* () {}];
    for (const generator of generators) {
      const checked = typed(['string'], generator);
      const caller = () => checked(1);
      expect(errorOf(caller).stack.split('\n')[1]).toContain('caller');
    }
  });

  test('passes on values, errors and an early end', () => {
    const seen = [];
    const holder = {
      count: typed(['number'], function* (start) {
        try {
          seen.push(this, yield start);
          yield start + 1;
        } catch (error) {
          yield error;
        } finally {
          seen.push('closed');
        }
      }),
    };
    const steps = holder.count(1);
    expect(seen).toEqual([]);
    expect([steps.next(), steps.next('sent'), steps.throw('thrown'), steps.return(9)]).toEqual([
      { value: 1, done: false },
      { value: 2, done: false },
      { value: 'thrown', done: false },
      { value: 9, done: true },
    ]);
    expect(seen).toEqual([holder, 'sent', 'closed']);
    expect(steps).toBeInstanceOf(holder.count);
  });

  test('may be async', async () => {
    const spell = typed(['string'], async function* (word) {
      yield* word;
    });
    const letters = [];
    for await (const letter of spell('ab')) letters.push(letter);
    expect(letters).toEqual(['a', 'b']);
  });
});

describe('the source of a wrapper', () => {
  test('is that of the function', () => {
    const fn = (request, response) => [request, response];
    expect([String(typed([], fn)), `${typed([], typed([], fn))}`]).toEqual([String(fn), String(fn)]);
    expect(Object.keys(typed([], fn))).toEqual([]);
  });

  test('is not that of a subclass, or of another wrapper', () => {
    class Child extends typed([], class Base {}) {}
    expect(String(Child)).toMatch(/^class Child/);
    expect(String(promisify(typed([], (done) => done())))).toContain('Promise');
  });

  test("gives way to the function's own toString", () => {
    const assigned = Object.assign(() => {}, { toString: () => 'assigned' });
    class Named {
      static toString() {
        return this.name;
      }
    }
    class Child extends typed([], Named) {}
    expect([typed([], assigned), typed([], Named), Child].map(String)).toEqual([
      'assigned',
      'Named',
      'Child',
    ]);
  });
});
