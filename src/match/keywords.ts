import { isObject, isPropertyKey } from '../value/kinds.js';
import { falseOnThrow, type Predicate, read } from '../value/safe-reads.js';
import { EXTRA_TYPE_TESTS, type ExtraType } from './extra-types.js';
import type { MainEntryKeyword } from './keyword-names.js';

/** The static types and the build step each have a table that must cover these. */
export type Keyword = ExtraType | MainEntryKeyword;

const hasMethod =
  (key: PropertyKey): Predicate =>
  (value) =>
    typeof read(value, key) === 'function';

const TESTS: Record<Keyword, Predicate> = {
  ...EXTRA_TYPE_TESTS,
  unknown: () => true,
  void: (value) => value === undefined,
  never: () => false,
  integer: Number.isInteger,
  natural: (value) => Number.isInteger(value) && (value as number) >= 0,
  finite: Number.isFinite,
  primitive: (value) => !isObject(value),
  iterable: hasMethod(Symbol.iterator),
  thenable: hasMethod('then'),
  validdate: falseOnThrow((value) => Number.isFinite(Date.prototype.getTime.call(value))),
  propertykey: isPropertyKey,
  arraylike: (value) => typeof read(value, 'length') === 'number',
  arraybufferview: ArrayBuffer.isView,
  asynciterable: hasMethod(Symbol.asyncIterator),
  promiselike: hasMethod('then'),
};

export const KEYWORDS: ReadonlySet<string> = new Set(Object.keys(TESTS));

export const isKeyword = (name: string): name is Keyword => KEYWORDS.has(name);

export const keywordTest = (keyword: Keyword): Predicate => TESTS[keyword];
