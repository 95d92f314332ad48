import { classOf } from './class-of.js';
import { guarded, isArguments, read, type Test } from './inspect.js';
import { isObject } from './kinds.js';

const TESTS: Record<string, Test> = {
  any: () => true,
  truthy: (value) => !!value,
  falsy: (value) => !value,
  objectable: isObject,
  // An object of a class that is neither built in nor a property of the global object.
  instance: (value) => {
    if (typeof value !== 'object' || !value) return false;
    const { id, name } = classOf(value);
    return typeof id === 'symbol' ? !(name in globalThis) : read(globalThis, name) !== id;
  },
  arguments: isArguments,

  integer: Number.isInteger,
  natural: (value) => Number.isInteger(value) && (value as number) >= 0,
  finite: Number.isFinite,
  primitive: (value) => !isObject(value),
  iterable: (value) => typeof read(value, Symbol.iterator) === 'function',
  thenable: (value) => typeof read(value, 'then') === 'function',
  validdate: guarded((value) => isObject(value) && Number.isFinite(Date.prototype.getTime.call(value))),
};

export const KEYWORDS = Object.keys(TESTS);

/** The keywords that a RegExp can stand for too. */
export const EXTRA_TYPES = KEYWORDS.slice(0, 6);

/** The tests of those words that are keywords. */
export const keywordTests = (words: string[]): Test[] =>
  words.filter((word) => KEYWORDS.includes(word)).map((word) => TESTS[word]);
