import { classChainOf, type ClassInfo, kindsWhere, readableName } from '../value/class-info.js';
import { classFor, classOf, classOfObject } from '../value/class-of.js';
import { isObject, kindOf } from '../value/kinds.js';
import { falseOnThrow, ownDescriptor } from '../value/safe-reads.js';
import { type Description, EMPTY_DESCRIPTION } from './description.js';
import { createMatcher, type Matcher } from './matcher.js';

interface Constructor {
  prototype?: unknown;
}

function describeClass(info: ClassInfo, prefix = ''): Description {
  const name = readableName(info);
  return { ...EMPTY_DESCRIPTION, label: prefix + name, names: [name.toLowerCase()] };
}

/* @__NO_SIDE_EFFECTS__ */
function nullishMatcher(value: null | undefined): Matcher {
  return createMatcher({
    kinds: kindOf(value),
    describe: () => ({ ...describeClass(classOf(value)), isLiteral: true }),
  });
}

export const NULL_MATCHER = nullishMatcher(null);
export const UNDEFINED_MATCHER = nullishMatcher(undefined);

// A prototype that was assigned by hand often has no `constructor`, so only comparing prototypes finds its instances.
const hasPrototypeOf = (holder: Constructor, object: object): boolean => {
  try {
    const prototype: object | null = Object.getPrototypeOf(object);
    return prototype === holder.prototype && prototype !== null;
  } catch {
    return false;
  }
};

/** Accepts exactly one class. */
export function classMatcher(constructor: Constructor): Matcher {
  const wanted = classFor(constructor);
  // Only an own `prototype` counts. A bound class has none, and would inherit that of its parent class.
  const own = ownDescriptor(constructor, 'prototype');
  // A read-only `prototype` is read once, since reading it from many different functions at one call site is slow.
  const holder = own.writable ? constructor : { prototype: own.value };
  return createMatcher({
    kinds: kindsWhere((info) => info.id === wanted.id),
    test(value) {
      if (!isObject(value)) return false;
      return hasPrototypeOf(holder, value) || classOfObject(value).id === wanted.id;
    },
    describe: () => ({ ...describeClass(wanted), givenClass: constructor }),
  });
}

/** Accepts a class and its subclasses. */
export function subclassMatcher(constructor: Constructor): Matcher {
  const wanted = classFor(constructor);
  // `instanceof` misses a built-in from another realm, and an object with no prototype.
  const descends = (value: unknown): boolean =>
    isObject(value) && classChainOf(classOfObject(value)).some((info) => info.id === wanted.id);
  return createMatcher({
    test: falseOnThrow((value) => value instanceof (constructor as new () => unknown) || descends(value)),
    describe: () => describeClass(wanted, 'instanceof '),
  });
}

/** Reads a class as TypeScript does: subclasses pass, and so do primitives where it is `String` or the like. */
export function classOrSubclassMatcher(constructor: Constructor, exact: Matcher): Matcher {
  const subclasses = subclassMatcher(constructor);
  return createMatcher({
    kinds: exact.kinds,
    test: (value) => exact.test(value) || subclasses.test(value),
    describe: () => exact.describe(),
  });
}
