import type { Arity } from '../expression/parser.js';
import { type ClassInfo, classOf, readableName, Info } from '../value/class-of.js';
import type { Test } from '../value/inspect.js';
import { isObject, kindOf } from '../value/kinds.js';
import { createMatcher, type Details, either, type Matcher } from './matcher.js';

/** Accepts a value that passes one of the tests, or whose class `fits`. */
export const classesMatcher = (
  fits: (info: ClassInfo) => boolean,
  tests: Test[],
  details: () => Details,
  arity?: Arity,
): Matcher => {
  // The class that fitted last, known by its list of names, which does not keep it alive.
  let fitting: string[];
  const fitsAgain = (info: ClassInfo): boolean =>
    info[Info.Names] === fitting || (fits(info) && !!(fitting = info[Info.Names]));
  return createMatcher(
    // A value of each kind that one class covers whole. `Object` stands for the functions.
    [undefined, null, '', 0, false, 0n, Symbol(), Object].reduce<number>(
      (kinds, sample) => (fits(classOf(sample)) ? kinds | kindOf(sample) : kinds),
      0,
    ),
    [...tests, (value: unknown) => isObject(value) && fitsAgain(classOf(value))].reduce(either),
    details,
    arity,
  );
};

/** Accepts exactly one class, or `null`, or `undefined`. */
export const classMatcher = (wanted: ClassInfo): Matcher =>
  classesMatcher(
    (info) => info[Info.Id] === wanted[Info.Id],
    [],
    () => [readableName(wanted), undefined, [readableName(wanted).toLowerCase()]],
  );
