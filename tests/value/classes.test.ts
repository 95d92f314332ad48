import { describe, expect, test } from 'vitest';
import { define, instanceOf, ofType, typed } from '../../src/index.js';
import { reportOn } from '../support/calls.js';
import { Person } from '../support/values.js';

test('a prototype that was assigned by hand is its class', () => {
  function Base() {}
  function Kid() {}
  function Literal() {}
  // The type is compiled before the prototype is in place.
  const takeKid = typed([Kid], () => true);
  Kid.prototype = Object.create(Base.prototype);
  Literal.prototype = { method() {} };

  const verdicts = (value) => [Kid, [Kid, null], Base, Literal].map((type) => ofType(value, type));
  expect(takeKid(new Kid())).toBe(true);
  expect(verdicts(new Kid())).toEqual([true, true, true, false]);
  expect(verdicts(new Base())).toEqual([false, false, true, false]);
  expect(verdicts(new Literal())).toEqual([false, false, false, true]);
  expect(verdicts({})).toEqual([false, false, false, false]);
  expect(ofType(new Kid(), instanceOf(Base))).toBe(true);
});

test('a prototype without a constructor is its class, whether or not it can be replaced', () => {
  class Fixed {}
  function Replaced() {}
  const earlier = new Replaced();
  const takes = typed([Fixed, Replaced], () => true);
  delete Fixed.prototype.constructor;
  delete Replaced.prototype.constructor;
  expect(takes(new Fixed(), earlier)).toBe(true);

  Replaced.prototype = {};
  expect(takes(new Fixed(), new Replaced())).toBe(true);
  expect(() => takes(new Fixed(), earlier)).toThrow('Invalid argument [1]');
});

test("a prototype that is not the function's own does not decide the class", () => {
  class Base {}
  function Bare() {}
  Bare.prototype = null;
  expect(ofType(new Base(), class extends Base {}.bind(null))).toBe(false);
  expect(reportOn(Object.create(null), Bare).expected).toBe('Bare');
});

test('a Proxy of a class with no name is not taken for Object', () => {
  const Mixed = new Proxy((() => class {})(), {});
  expect([ofType({}, Mixed), ofType({}, instanceOf(Mixed)), ofType(new Mixed(), Mixed)]).toEqual([
    false,
    false,
    true,
  ]);
});

describe('a prototype that holds the constructor of another', () => {
  test.each([Date, String, Array, Person])('does not make its objects a $name', (Class) => {
    const fake = Object.create({ constructor: Class });
    const types = [
      Class,
      Class.name,
      `instanceof ${Class.name}`,
      new RegExp(Class.name),
      instanceOf(Class),
      define(Class.name),
    ];
    expect(types.filter((type) => ofType(fake, type))).toEqual([]);
    expect(reportOn(fake, Class).actual).toBe('Object');
  });

  test('does not make them a Date by a tag either', () => {
    expect(ofType(Object.create({ constructor: {}, [Symbol.toStringTag]: 'Date' }), 'date')).toBe(false);
  });

  test("keeps the class where that is its parent's, as Node's own objects do", () => {
    const inner = Object.create(Person.prototype, { constructor: { value: Person }, method: { value() {} } });
    expect(ofType(Object.create(inner), Person)).toBe(true);
  });

  test('leaves a class that a mixin was copied to its own instances', () => {
    class Mixin {
      method() {}
    }
    class Target {}
    Object.defineProperties(Target.prototype, Object.getOwnPropertyDescriptors(Mixin.prototype));
    expect([Target, 'instance', Mixin, 'object'].map((type) => ofType(new Target(), type))).toEqual([
      true,
      true,
      false,
      false,
    ]);
  });
});
