import { anyOf, instanceOf, shape, where } from '../../api/builders.js';
import type { Type } from '../../infer/type.js';
import { compile, matches } from '../../match/compile.js';
import { accepts, type Matcher } from '../../match/matcher.js';
import { classOf } from '../../value/class-of.js';
import { guarded, isArray } from '../../value/inspect.js';
import { isObject } from '../../value/kinds.js';
import { isArgumentList } from '../is-argument-list.js';

const number = anyOf(Number, instanceOf(Number));

// Unlike `+value`, this runs no `valueOf` of the value's own.
const numberWhere = (holds: (value: number) => boolean, name: string): Type =>
  where(
    number,
    guarded((value) => holds(Number.prototype.valueOf.call(value))),
    name,
  );

const isEmpty = guarded((value) => {
  if (typeof value === 'string') return value === '';
  if (!isObject(value)) return true;
  const { length, size, splice } = value as { length?: unknown; size?: unknown; splice?: unknown };
  const isList = isArgumentList(value) || typeof splice === 'function';
  if (isList && typeof length === 'number') return length === 0;
  return matches(value, 'instanceof Map|instanceof Set') ? !size : Object.keys(value).length === 0;
});

export const isPlainObject = guarded(
  (value) => typeof value === 'object' && value !== null && !Array.isArray(value),
);

/** validate-arguments' type names, with a capital, since it reads the first letter in either case. */
const TYPES: Record<string, Type> = {
  Array: where('objectable', isArray, 'array'),
  Boolean: anyOf(Boolean, instanceOf(Boolean)),
  Date: instanceOf(Date),
  Element: where(
    shape({ nodeType: where('number', (type) => type === 1, 'element node') }),
    (value) => typeof value === 'object' && classOf(value).name !== 'Object',
    'element',
  ),
  Empty: where('any', isEmpty, 'empty'),
  Finite: where(Number, Number.isFinite, 'finite'),
  Function: Function,
  Natural: numberWhere((value) => Number.isInteger(value) && value >= 0, 'natural'),
  Null: null,
  Number: number,
  Object: where('any', isObject, 'object'),
  PlainObject: where('any', isPlainObject, 'plainObject'),
  Primitive: where('primitive', (value) => matches(value, 'number|boolean|string'), 'primitive'),
  Real: numberWhere((value) => !Number.isNaN(value), 'real'),
  Regexp: instanceOf(RegExp),
  String: anyOf(String, instanceOf(String)),
  Whole: numberWhere(Number.isInteger, 'whole'),
};

const MATCHERS = new Map<string, Matcher>(Object.entries(TYPES).map(([name, type]) => [name, compile(type)]));

/**
 * Whether a value has the named type. An unknown name accepts nothing.
 * @example isValidOfType(1.5, 'whole') // false
 */
export function isValidOfType(value: unknown, typeName: string): boolean {
  const matcher = MATCHERS.get(typeName.charAt(0).toUpperCase() + typeName.slice(1));
  return matcher !== undefined && accepts(matcher, value);
}
