import { classOf } from '../value/class-of.js';
import { guarded, isArguments, read, type Test } from '../value/inspect.js';
import { isObject, Kind, kindOf } from '../value/kinds.js';
import { always } from './matcher.js';

const TESTS: Record<string, Test> = {
  // The six extra types, which a RegExp can stand for too.
  any: always,
  truthy: (value) => !!value,
  falsy: (value) => !value,
  objectable: isObject,
  // An object of a class that is neither built in nor a property of the global object.
  instance: (value) => {
    const [id, name] = classOf(value);
    return (
      kindOf(value) === Kind.Object &&
      (typeof id === 'symbol' ? !(name in globalThis) : read(globalThis, name) !== id)
    );
  },
  arguments: isArguments,

  integer: Number.isInteger,
  natural: (value) => Number.isInteger(value) && (value as number) >= 0,
  finite: Number.isFinite,
  primitive: (value) => !isObject(value),
  iterable: (value) => typeof read(value, Symbol.iterator) === 'function',
  thenable: (value) => typeof read(value, 'then') === 'function',
  validdate: guarded((value) => Number.isFinite(Date.prototype.getTime.call(value))),
};

export const KEYWORDS = Object.keys(TESTS);

/** The tests of those words that are keywords. */
export const keywordTests = (words: string[]): Test[] =>
  words.filter((word) => KEYWORDS.includes(word)).map((word) => TESTS[word]);
