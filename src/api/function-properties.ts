// Makes a wrapper look like the function inside it.
import type { AnyFunction } from '../infer/type.js';
import { BRAND } from '../match/brand.js';
import { classMatcher } from '../match/class-matcher.js';
import { exportMatcher } from '../match/exchange.js';
import { findMember } from '../match/member.js';
import { defineProperty } from '../value/pollution.js';
import { type Indexable, ownDescriptor } from '../value/safe-reads.js';

/** A getter and setter that forward to one of the function's data properties. */
function forwardingDescriptor(
  fn: AnyFunction,
  key: PropertyKey,
  { writable, enumerable }: PropertyDescriptor,
): PropertyDescriptor {
  const properties = fn as unknown as Indexable;
  function set(this: object, value: unknown): void {
    if (Object.isFrozen(this)) throw new TypeError(`Cannot assign to ${String(key)} of a frozen function.`);
    // An assignment on a subclass of the wrapper must create the subclass's own property, and leave `fn` unchanged.
    const isInherited = !Object.hasOwn(this, key);
    if (isInherited) Reflect.set(fn, key, value, this);
    else properties[key] = value;
  }
  return { get: () => properties[key], set: writable ? set : undefined, enumerable, configurable: true };
}

const isStaticMethod = ({ value, enumerable }: PropertyDescriptor): boolean =>
  typeof value === 'function' && !enumerable;

export function copyFunctionProperties(wrapper: AnyFunction, fn: AnyFunction): void {
  wrapper.prototype = fn.prototype;
  defineProperty(wrapper, 'name', { value: fn.name });
  defineProperty(wrapper, 'length', { value: fn.length });
  // As a type, the wrapper stands for the class inside, whose instances it makes.
  defineProperty(wrapper, BRAND, { value: exportMatcher(findMember(fn) ?? classMatcher(fn)) });

  for (const key of Reflect.ownKeys(fn)) {
    const own = ownDescriptor(fn, key);
    const isPresent = 'configurable' in own;
    // Static methods are left to be inherited, since test tools cannot stub a method that is behind a getter.
    if (!isPresent || Object.hasOwn(wrapper, key) || isStaticMethod(own)) continue;
    defineProperty(
      wrapper,
      key,
      'value' in own ? forwardingDescriptor(fn, key, own) : { ...own, configurable: true },
    );
  }

  // Tools read a function's source for the names of its parameters. A subclass keeps its own source.
  function toString(this: unknown, ...args: unknown[]): string {
    return Reflect.apply(fn.toString, this === wrapper ? fn : this, args);
  }
  if (!Object.hasOwn(wrapper, 'toString')) {
    defineProperty(wrapper, 'toString', { value: toString, writable: true, configurable: true });
  }

  // The wrapper inherits the function's static methods, its inherited properties, and any that are added later.
  Object.setPrototypeOf(wrapper, fn);
}
