import { read } from '../value/inspect.js';
import { kindOf } from '../value/kinds.js';
import { createMatcher, labelOf, type Matcher, type Suspect } from './matcher.js';

const ALL_ACCEPTED = -1;
const NOT_AN_ARRAY = -2;

/** The index of the first item that is refused or cannot be read. Holes are `undefined`. */
const findBadItem = (item: Matcher, value: unknown): number => {
  const { kinds } = item;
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
    if (!item.test(found)) return index;
  }
};

export const isArrayOf = (item: Matcher, value: unknown): boolean =>
  findBadItem(item, value) === ALL_ACCEPTED;

export function suspectItems(item: Matcher, value: unknown): Suspect[] {
  const index = findBadItem(item, value);
  if (index === ALL_ACCEPTED || index === NOT_AN_ARRAY) return [];
  return [{ matcher: item, value: read(value, index), path: [index], passed: index }];
}

export function arrayMatcher(item: Matcher): Matcher {
  return createMatcher({
    test: (value) => isArrayOf(item, value),
    describe: () => ({ label: `Array<${labelOf(item)}>`, suspects: (value) => suspectItems(item, value) }),
  });
}
