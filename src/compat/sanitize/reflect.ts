import { classOf, Info } from '../../value/class-of.js';
import { functionName } from '../function-name.js';
import { parameterNames } from './parameter-names.js';

/** The name of a value's class, or `Null` or `Undefined`. */
export const typeOf = (value: unknown): string =>
  value === null ? 'Null'
  : value === undefined ? 'Undefined'
  : classOf(value)[Info.Name];

/** A function's name, or `false` for any other value. */
export const nameOf = (fn: unknown): string | false => typeof fn === 'function' && functionName(fn);

const namesByFunction = new WeakMap<object, string[]>();

/** A function's parameter names, or `false` for any other value. */
export function argsOf(fn: unknown): string[] | false {
  if (typeof fn !== 'function') return false;
  const names = namesByFunction.get(fn) ?? parameterNames(Function.prototype.toString.call(fn));
  namesByFunction.set(fn, names);
  return [...names];
}
