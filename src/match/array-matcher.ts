import { Kind, kindOf } from '../value/kinds.js';
import { read, UNREADABLE } from '../value/safe-reads.js';
import { ContainerMatcher } from './container-matcher.js';
import { type Failure, failureAt } from './failure.js';
import type { Label } from './labels.js';
import { accepts, type Matcher } from './matcher.js';
import { Memo, type Walk } from './walk.js';

const ALL_ACCEPTED = -1;
const NOT_AN_ARRAY = -2;

/** The index of the first item that is refused or cannot be read. Holes are `undefined`. */
const findBadItem = (item: Matcher, value: unknown, outerWalk?: Walk): number => {
  const { kinds } = item;
  let walk = outerWalk;
  for (let index = 0; ; index++) {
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

const searchArray = (item: Matcher, value: object, walk?: Walk): Failure[] | undefined => {
  const index = findBadItem(item, value, walk);
  if (index === NOT_AN_ARRAY) return [];
  if (walk) walk.memo.steps += index === ALL_ACCEPTED ? lengthOf(value) : index + 1;
  if (index === ALL_ACCEPTED) return undefined;
  return [failureAt(item, read(value, index), [index], index)];
};

export function arrayMatcher(item: Matcher, label: Label): Matcher {
  return new ContainerMatcher(searchArray, item, label);
}

/** Any object can claim a length, so the search ends at the first item that is not there. */
function searchArrayLike(item: Matcher, value: object, walk: Walk = new Memo()): Failure[] | undefined {
  const length = read(value, 'length');
  if (typeof length !== 'number') return [];
  for (let index = 0; index < length; index++) {
    const found = read(value, index);
    if (found === undefined) break;
    walk.memo.steps++;
    if (found === UNREADABLE || !accepts(item, found, walk)) return [failureAt(item, found, [index], index)];
  }
  return undefined;
}

/** As in TypeScript, a string is like an array of strings. */
export function arrayLikeMatcher(item: Matcher, text: string): Matcher {
  return new ContainerMatcher(searchArrayLike, item, text, item.kinds & Kind.String);
}
