import { Kind, kindOf } from '../value/kinds.js';
import { read, UNREADABLE } from '../value/safe-reads.js';
import { ContainerMatcher } from './container-matcher.js';
import { type Failure, failureAt, type FailureCollector } from './failure.js';
import type { Label } from './labels.js';
import { accepts, type Matcher } from './matcher.js';
import { Memo, type Walk } from './walk.js';

const ALL_ACCEPTED = -1;
const NOT_AN_ARRAY = -2;

/** The index of the first item from `start` on that is refused or cannot be read. Holes are `undefined`. */
const findBadItem = (item: Matcher, value: unknown, start: number, outerWalk?: Walk): number => {
  const { kinds } = item;
  let walk = outerWalk;
  for (let index = start; ; index++) {
    let found: unknown;
    // Only the reads are guarded: an error from the user's predicate must get through.
    try {
      if (!Array.isArray(value)) return NOT_AN_ARRAY;
      // Items that their kind settles get a loop of their own, which an engine can make very tight.
      for (; ; index++) {
        const isInside = index < value.length;
        if (!isInside) return ALL_ACCEPTED;
        found = value[index];
        if ((kinds & kindOf(found)) === 0) break;
      }
    } catch {
      return index;
    }
    walk ??= new Memo();
    if (!item.test(found, walk)) return index;
  }
};

const lengthOf = (array: object): number => {
  const length = read(array, 'length');
  return typeof length === 'number' && length > 0 ? length : 0;
};

export const searchArray = (
  item: Matcher,
  value: object,
  walk?: Walk,
  collect?: FailureCollector,
): Failure[] | undefined => {
  let index = findBadItem(item, value, 0, walk);
  if (index === NOT_AN_ARRAY) return [];
  if (walk) walk.memo.steps += index === ALL_ACCEPTED ? lengthOf(value) : index + 1;
  while (index !== ALL_ACCEPTED) {
    const failure = failureAt(item, read(value, index), [index], index);
    // An array that cannot be read would fail at every index.
    if (index >= lengthOf(value) || !collect?.(failure)) return [failure];
    index = findBadItem(item, value, index + 1, walk);
  }
  return undefined;
};

export function arrayMatcher(item: Matcher, label: Label): Matcher {
  return new ContainerMatcher(searchArray, item, label);
}

/** Any object can claim a length, so the search ends at the first item that is not there. */
function searchArrayLike(
  item: Matcher,
  value: object,
  walk: Walk = new Memo(),
  collect?: FailureCollector,
): Failure[] | undefined {
  const length = read(value, 'length');
  if (typeof length !== 'number') return [];
  for (let index = 0; index < length; index++) {
    const found = read(value, index);
    if (found === undefined) break;
    walk.memo.steps++;
    if (found === UNREADABLE || !accepts(item, found, walk)) {
      const failure = failureAt(item, found, [index], index);
      if (!collect?.(failure)) return [failure];
    }
  }
  return undefined;
}

/** As in TypeScript, a string is like an array of strings. */
export function arrayLikeMatcher(item: Matcher, text: string): Matcher {
  return new ContainerMatcher(searchArrayLike, item, text, item.kinds & Kind.String);
}
