// Makes a wrapper look like the function inside it.
import type { AnyFunction } from '../infer/type.js';
import { compile } from '../match/compile.js';
import { BRAND, exportMatcher } from '../match/exchange.js';

/** A property of the wrapper that reads and writes the function's own. */
function forwarder(
  wrapper: AnyFunction,
  fn: AnyFunction,
  key: PropertyKey,
  own: PropertyDescriptor,
): PropertyDescriptor {
  // A subclass of the wrapper keeps what is assigned to it.
  const receiverFor = (holder: unknown): unknown => (holder === wrapper ? fn : holder);
  function get(this: unknown): unknown {
    return Reflect.get(fn, key, receiverFor(this));
  }
  function set(this: unknown, value: unknown): void {
    Reflect.set(fn, key, value, receiverFor(this));
  }
  const isWritable = own.writable || own.set !== undefined;
  return { get, set: isWritable ? set : undefined, enumerable: own.enumerable, configurable: true };
}

const isStaticMethod = ({ value, enumerable }: PropertyDescriptor): boolean =>
  typeof value === 'function' && !enumerable;

export function imitate(wrapper: AnyFunction, fn: AnyFunction): void {
  wrapper.prototype = fn.prototype;
  Object.defineProperties(wrapper, {
    name: { value: fn.name },
    length: { value: fn.length },
    // As a type, the wrapper stands for the class inside, whose instances it makes.
    [BRAND]: { value: exportMatcher(compile(fn)) },
  });

  for (const key of Reflect.ownKeys(fn)) {
    const own = Object.getOwnPropertyDescriptor(fn, key)!;
    // Test tools can stub a method that is inherited, and not one behind a getter.
    if (Object.hasOwn(wrapper, key) || isStaticMethod(own)) continue;
    Object.defineProperty(wrapper, key, forwarder(wrapper, fn, key, own));
  }

  // This gives it the static methods, what the function inherits, and what it gains later.
  Object.setPrototypeOf(wrapper, fn);
}
