import { mock } from 'node:test';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { instanceOf, ofType, typed, typeofArguments } from '../../src/index.js';
import { errorOf, outcomeOf } from '../support/calls.js';
import { printed, sampleValue, typeTree } from '../support/generators/expression-texts.js';
import { explode } from '../support/values.js';

const echo = (...args) => args;

test('passes on exactly the arguments it got', () => {
  const wrapped = typed(['string', 'number?'], echo);
  expect([wrapped('a'), wrapped('a', undefined, 3, 4, 5)]).toStrictEqual([['a'], ['a', undefined, 3, 4, 5]]);
  expect(['a'].filter(typed(['string'], () => true))).toEqual(['a']);
});

test('gives the verdict and message of typeofArguments, for any number of parameters', () => {
  const simple = fc.constantFrom('any', 'any', 'string', 'number', 'function', 'boolean', 'truthy', [
    Date,
    null,
  ]);
  const types = fc.array(fc.oneof(simple, typeTree.map(printed)), { maxLength: 6 });
  const ending = fc.constantFrom([], [], ['...truthy']);
  fc.assert(
    fc.property(types, ending, fc.array(sampleValue, { maxLength: 7 }), (leading, last, args) => {
      const list = [...leading, ...last];
      expect(outcomeOf(() => typed(list, () => true)(...args))).toEqual(
        outcomeOf(() => typeofArguments(args, list)),
      );
    }),
  );
});

test.each([
  ['string', new String('a')],
  ['number', new Number(1)],
  ['boolean', new Boolean(true)],
  ['function|date', new Date()],
])('%s accepts %o', (type, value) => {
  expect(typed([type], echo)(value)).toEqual([value]);
});

test('checks a fifth parameter', () => {
  expect(errorOf(() => typed(['any', 'any', 'any', 'any', 'string'], echo)(1, 2, 3, 4, 5)).index).toBe(4);
});

test('keeps this, name and length', () => {
  const wrapped = typed(['number'], function scale(factor, unused) {
    return this;
  });
  const object = {};
  expect([wrapped.name, wrapped.length, wrapped.call(undefined, 2)]).toEqual(['scale', 2, undefined]);
  expect(wrapped.call(object, 2)).toBe(object);
});

test('compiles its types when it wraps, and only then', () => {
  const types = ['string'];
  const wrapped = typed(types, echo);
  types[0] = 'number';
  expect(wrapped('a')).toEqual(['a']);
  expect(() => typed(['string['], echo)).toThrow(SyntaxError);
  expect(() => typed([], echo, { returns: 1 })).toThrow('not callable');
  expect(() => typed('string', echo)).toThrow('typed() takes an array of types and a function.');
  expect(() => typed([])).toThrow('typed() takes an array of types and a function.');
});

describe('a class', () => {
  class Point {
    static dimensions = 2;
    #x;
    constructor(x) {
      this.#x = x;
      this.target = new.target;
    }
    get x() {
      return this.#x;
    }
  }
  const Checked = typed(['number'], Point);
  class Child extends Checked {}

  test('is constructed, with its private and static members', () => {
    const point = new Checked(1);
    expect([point.x, point.target, Checked.dimensions, Checked.name]).toEqual([1, Point, 2, 'Point']);
    expect([point instanceof Point, new Point(1) instanceof Checked]).toEqual([true, true]);
    expect(() => new Checked('1')).toThrow('Invalid argument [0].');
    expect(() => Checked(1)).toThrow("without 'new'");
  });

  test('can be extended', () => {
    expect(new Child(1).target).toBe(Child);
    expect(() => new Child('1')).toThrow('Invalid argument [0].');
  });

  test('stands for the class inside as a type', () => {
    const verdicts = (value) => [Checked, Child, instanceOf(Checked)].map((type) => ofType(value, type));
    expect(verdicts(new Checked(1))).toEqual([true, false, true]);
    expect(verdicts(new Child(1))).toEqual([false, true, true]);
  });
});

describe("the function's own properties", () => {
  const counter = () =>
    class Counter {
      static count = 0;
      static get self() {
        return this;
      }
      static create() {}
      constructor() {
        Counter.count++;
      }
    };

  test('are read and written through the wrapper', () => {
    const Checked = typed(['number'], counter());
    Checked.count = 10;
    new Checked(1);
    expect([Checked.count, Checked.self === Checked, Object.keys(Checked)]).toEqual([11, true, ['count']]);
  });

  test('are copied from it, symbols too', () => {
    const properties = { version: 1, helper: echo, [Symbol.for('tag')]: true };
    expect({
      ...typed(
        [],
        Object.assign(() => {}, properties),
      ),
    }).toEqual(properties);
  });

  test("are not changed through the wrapper's subclass", () => {
    const Checked = typed([], counter());
    class Child extends Checked {}
    Child.count = 5;
    expect([Child.count, Checked.count]).toEqual([5, 0]);
  });

  test('are written through a Proxy of the wrapper', () => {
    const Watched = new Proxy(typed([], counter()), {});
    Watched.count = 5;
    expect(Watched.count).toBe(5);
  });

  test('are read-only once either is frozen', () => {
    const Counter = counter();
    const [Frozen, Open] = [Object.freeze(typed([], Counter)), typed([], Counter)];
    expect(() => (Frozen.count = 1)).toThrow(TypeError);
    Object.freeze(Counter);
    expect(() => (Open.count = 1)).toThrow(TypeError);
  });

  test('may include a key that a Proxy lists and does not have', () => {
    const listsMissingKey = new Proxy(() => 1, { ownKeys: () => ['missing'] });
    expect(typed([], listsMissingKey)()).toBe(1);
  });

  test('stay read-only', () => {
    const wrapped = typed([], Object.freeze(Object.assign(() => {}, { version: 1 })));
    expect(() => (wrapped.version = 2)).toThrow(TypeError);
  });

  test('do not include what one of two wrappers is given', () => {
    const [first, second] = [typed([], echo), typed([], echo)];
    first.label = 'first';
    expect([second.label, echo.label]).toEqual([undefined, undefined]);
  });

  test('leave a static method open to stubbing', () => {
    const Checked = typed([], counter());
    mock.method(Checked, 'create', () => 'stub');
    expect(Checked.create()).toBe('stub');
  });

  test('include a prototype that is assigned later', () => {
    const Checked = typed([], function Legacy() {});
    Checked.prototype = { greet: () => 'hello' };
    expect([new Checked().greet(), ofType(new Checked(), Checked)]).toEqual(['hello', true]);
  });
});

describe('options', () => {
  test('returns checks the result', () => {
    const wrapped = typed(['any'], (value) => value, { returns: 'string' });
    expect(wrapped('a')).toBe('a');
    expect(errorOf(() => wrapped(1))).toMatchObject({
      index: -1,
      message:
        'Invalid return value. The [Number] value has been returned, while the value of type matching string expression "string" is expected.',
    });
    expect(() => typed([], () => 1, { returns: null })()).toThrow('Invalid return value.');
  });

  test('exact refuses further arguments, unless there is a rest', () => {
    const wrapped = typed(['string', 'number?'], echo, { exact: true });
    expect(wrapped('a')).toEqual(['a']);
    expect(errorOf(() => wrapped('a', 1, undefined))).toMatchObject({ index: 2, expected: 'none' });
    expect(typed(['...number'], echo, { exact: true })(1, 2)).toEqual([1, 2]);
  });

  test('onError gets each report, and the call goes on unless it throws', () => {
    const onError = vi.fn();
    expect(typed(['string'], echo, { onError, returns: 'string' })(1)).toEqual([1]);
    expect(onError.mock.calls.map(([report]) => report.index)).toEqual([0, -1]);

    const body = vi.fn();
    expect(() => typed(['string'], body, { onError: explode })(1)).toThrow('The value was run.');
    expect(body).not.toHaveBeenCalled();
  });
});
