import { accepts, type Matcher } from '../../match/matcher.js';
import { readUnpolluted } from '../../value/pollution.js';
import { isArray } from '../../value/safe-reads.js';
import { getNameForType, getNameForValue } from './names.js';
import { assignRequiredFirst } from './shift.js';
import { translate } from './translate.js';
import { ArrayOf, type InsistType, isValidType } from './types.js';

const environment = typeof process === 'undefined' ? undefined : process.env;

// As in insist-types, the environment turns off `args` alone, and the option turns off all three assertions.
let skipsArgs =
  readUnpolluted(environment, 'NODE_ENV') === 'production' &&
  readUnpolluted(environment, 'INSIST_IN_PROD') !== 'true';
let skipsAssertions = false;

export function setDisabled(isDisabled: boolean): void {
  skipsArgs = isDisabled;
  skipsAssertions = isDisabled;
}

function argumentsError(values: ArrayLike<unknown>, types: InsistType[]): Error {
  const expected = types.map(getNameForType).join(', ');
  const received = Array.from(values, getNameForValue).join(', ');
  return new Error(`Expected arguments to be (${expected}) but received (${received}) instead.`);
}

/**
 * Checks the arguments, and returns them shifted to their slots, with `null` in those that were skipped.
 * @example const [options, done] = insist.args(arguments, insist.optional(Object), Function);
 */
export function args(values: ArrayLike<unknown>, ...types: InsistType[]): unknown[] {
  const slots = new Array<Matcher>(types.length);
  let canShift = false;
  for (let index = 0; index < types.length; index++) {
    const slot = translate(types[index]);
    if (!slot) throw new Error(`Expected argument ${index} is not a valid type.`);
    canShift ||= slot.arity !== 'required';
    slots[index] = slot;
  }
  if (skipsArgs && !canShift) return [];

  // With an argument for every slot there is nothing to shift.
  if (values.length === slots.length) {
    for (let index = 0; index < slots.length; index++) {
      if (!accepts(slots[index], values[index])) throw argumentsError(values, types);
    }
    return values as unknown[];
  }

  const assignment = assignRequiredFirst(values, slots);
  if (!assignment) throw argumentsError(values, types);
  const shifted: unknown[] = slots.map(() => null);
  for (let index = 0; index < values.length; index++) shifted[assignment[index]] = values[index];
  return shifted;
}

/**
 * Whether a value has a type.
 * @example insist.isOfType('a', [String, null]) // true
 */
export function isOfType(value: unknown, type: InsistType): boolean {
  const matcher = translate(type);
  if (matcher) return accepts(matcher, value);
  // The type is invalid as a whole. insist-types ignores its invalid parts, and still tests the others.
  if (isArray(type)) return type.some((member) => isOfType(value, member as InsistType));
  return (
    type instanceof ArrayOf && isArray(value) && Array.from(value).every((item) => isOfType(item, type.type))
  );
}

/**
 * Throws unless a value has a type.
 * @example insist.ofType(port, Number);
 */
export function ofType(value: unknown, type: InsistType): void {
  if (skipsAssertions) return;
  const matcher = translate(type);
  if (!matcher) throw new Error('Invalid type supplied.');
  if (!accepts(matcher, value)) {
    throw new Error(`Expected ${getNameForValue(value)} to be an instance of ${getNameForType(type)}.`);
  }
}

/**
 * Throws unless something is a type.
 * @example insist.isType(Date);
 */
export function isType(type: unknown): void {
  if (skipsAssertions || isValidType(type)) return;
  throw new Error(`Expected a type but received ${String(type)}.`);
}
