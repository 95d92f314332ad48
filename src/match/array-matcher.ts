import { Kind, kindOf } from '../value/kinds.js';
import { read, UNREADABLE } from '../value/safe-reads.js';
import { ContainerMatcher } from './container-matcher.js';
import type { FailureCollector } from './failure.js';
import type { Label } from './labels.js';
import { accepts, type Matcher } from './matcher.js';
import { Memo, type Walk } from './walk.js';

/** Holes are `undefined`. */
export const searchArray = (
  item: Matcher,
  value: object,
  outerWalk?: Walk,
  collect?: FailureCollector,
): boolean => {
  const { kinds } = item;
  let walk = outerWalk;
  for (let index = 0; ; index++) {
    let found: unknown;
    // Only the reads are guarded: an error from the user's predicate must get through.
    try {
      if (!Array.isArray(value)) return false;
      // A Proxy may give anything as its length.
      if (outerWalk && index === 0) outerWalk.memo.steps += value.length >>> 0;
      // A tight inner loop skips the items that pass by `typeof` alone.
      for (; ; index++) {
        const isInside = index < value.length;
        if (!isInside) return true;
        found = value[index];
        if ((kinds & kindOf(found)) === 0) break;
      }
    } catch {
      // Stop here, since an array that cannot be read would fail at every index.
      collect?.(item, read(value, index), [index], index);
      return false;
    }
    walk ??= new Memo();
    if (!item.test(found, walk) && !collect?.(item, found, [index], index)) return false;
  }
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
): boolean {
  const length = read(value, 'length');
  if (typeof length !== 'number') return false;
  for (let index = 0; index < length; index++) {
    const found = read(value, index);
    if (found === undefined) break;
    walk.memo.steps++;
    const isRefused = found === UNREADABLE || !accepts(item, found, walk);
    if (isRefused && !collect?.(item, found, [index], index)) return false;
  }
  return true;
}

/** As in TypeScript, a string is like an array of strings. */
export function arrayLikeMatcher(item: Matcher, text: string): Matcher {
  return new ContainerMatcher(searchArrayLike, item, text, item.kinds & Kind.String);
}
