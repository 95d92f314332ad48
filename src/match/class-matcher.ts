import { type ClassInfo, classOf, readableName } from './class-of.js';
import type { Test } from './inspect.js';
import { isObject, kindOf } from './kinds.js';
import { createMatcher, type Details, either, type Matcher } from './matcher.js';

// A value of each kind that one class covers whole. `Object` stands for the functions.
const SAMPLES = [undefined, null, '', 0, false, 0n, Symbol.iterator, Object];

/** Accepts a value whose class `fits`, or that passes one of the other tests. */
export const classesMatcher = (
  fits: (info: ClassInfo) => boolean,
  otherTests: Test[],
  details: () => Details,
  arity?: number,
): Matcher =>
  createMatcher(
    SAMPLES.reduce<number>((kinds, sample) => (fits(classOf(sample)) ? kinds | kindOf(sample) : kinds), 0),
    otherTests.reduce(either, (value) => isObject(value) && fits(classOf(value))),
    details,
    arity,
  );

/** Accepts exactly one class, or `null`, or `undefined`. */
export const classMatcher = (wanted: ClassInfo): Matcher =>
  classesMatcher(
    (info) => info.id === wanted.id,
    [],
    () => ({ label: readableName(wanted), names: wanted.names }),
  );
