import { isArgumentList } from '../../api/argument-list.js';
import { descendsFromBuiltIn, descendsFromName } from '../../value/class-info.js';
import { classOf } from '../../value/class-of.js';
import { isObject } from '../../value/kinds.js';
import { readUnpolluted } from '../../value/pollution.js';
import { falseOnThrow, type Indexable, isArray, type Predicate } from '../../value/safe-reads.js';

/** An instance of a subclass passes too, and so does a primitive. */
function isOfClass(name: string): Predicate {
  return (value) => descendsFromBuiltIn(classOf(value), name);
}

const isNumber = isOfClass('Number');

// Unlike `+value`, this runs no `valueOf` of the value's own.
const numberWhere = (holds: (value: number) => boolean): Predicate =>
  falseOnThrow((value) => isNumber(value) && holds(Number.prototype.valueOf.call(value)));

const isElement = falseOnThrow(
  (value) =>
    typeof value === 'object' &&
    readUnpolluted(value as Indexable, 'nodeType') === 1 &&
    classOf(value).name !== 'Object',
);

const isEmpty = falseOnThrow((value) => {
  if (typeof value === 'string') return value === '';
  if (!isObject(value)) return true;
  const [length, size, splice] = ['length', 'size', 'splice'].map((key) =>
    readUnpolluted(value as Indexable, key),
  );
  const isList = isArgumentList(value) || typeof splice === 'function';
  if (isList && typeof length === 'number') return length === 0;
  const isCollection = ['map', 'set'].some((name) => descendsFromName(classOf(value), name));
  return isCollection ? !size : Object.keys(value).length === 0;
});

export const isPlainObject = falseOnThrow(
  (value) => typeof value === 'object' && value !== null && !Array.isArray(value),
);

/** The type names of validate-arguments. It ignores the case of the first letter, so they are stored capitalised. */
const TESTS = new Map<string, Predicate>([
  ['Array', isArray],
  ['Boolean', isOfClass('Boolean')],
  ['Date', isOfClass('Date')],
  ['Element', isElement],
  ['Empty', isEmpty],
  ['Finite', Number.isFinite],
  ['Function', (value) => typeof value === 'function'],
  ['Natural', numberWhere((value) => Number.isInteger(value) && value >= 0)],
  ['Null', (value) => value === null],
  ['Number', isNumber],
  ['Object', isObject],
  ['PlainObject', isPlainObject],
  ['Primitive', (value) => ['number', 'boolean', 'string'].includes(typeof value)],
  ['Real', numberWhere((value) => !Number.isNaN(value))],
  ['Regexp', isOfClass('RegExp')],
  ['String', isOfClass('String')],
  ['Whole', numberWhere(Number.isInteger)],
]);

/**
 * Whether a value has the named type. An unknown name accepts nothing.
 * @example isValidOfType(1.5, 'whole') // false
 */
export function isValidOfType(value: unknown, typeName: string): boolean {
  const test = TESTS.get(typeName.charAt(0).toUpperCase() + typeName.slice(1));
  return test !== undefined && test(value);
}
