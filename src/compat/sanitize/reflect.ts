import { classOf, safeFunctionName, sourceOf } from '../../value/class-of.js';
import { parameterNames } from './parameter-names.js';

/**
 * The name of a value's class, or `Null` or `Undefined`.
 * @example sanitize.typeOf([]) // 'Array'
 */
export function typeOf(value: unknown): string {
  if (value === null) return 'Null';
  if (value === undefined) return 'Undefined';
  return classOf(value).name;
}

/**
 * A function's name, or `false` for any other value.
 * @example sanitize.nameOf(Date) // 'Date'
 */
export const nameOf = (fn: unknown): string | false => typeof fn === 'function' && safeFunctionName(fn);

const namesByFunction = new WeakMap<object, string[]>();

/**
 * A function's parameter names, or `false` for any other value.
 * @example sanitize.argsOf((a, b) => a) // ['a', 'b']
 */
export function argsOf(fn: unknown): string[] | false {
  if (typeof fn !== 'function') return false;
  const names = namesByFunction.get(fn) ?? parameterNames(sourceOf(fn));
  namesByFunction.set(fn, names);
  return [...names];
}
