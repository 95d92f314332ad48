import { isArray } from './inspect.js';
import { accepts, createMatcher, labelOf, type Matcher } from './matcher.js';

/** The first index from `index` on whose item is refused or cannot be read, or -1. Holes are `undefined`. */
export function firstRefused(matcher: Matcher, list: ArrayLike<unknown>, index: number): number {
  for (let item; ; index++) {
    // Only the reads are guarded: an error from the user's predicate must get through.
    try {
      if (!(index < list.length)) return -1;
      item = list[index];
    } catch {
      return index;
    }
    if (!accepts(matcher, item)) return index;
  }
}

export const arrayMatcher = (matcher: Matcher): Matcher =>
  createMatcher(
    0,
    (value) => isArray(value) && firstRefused(matcher, value, 0) === -1,
    () => ({
      label: `Array<${labelOf(matcher)}>`,
      inside: (value) => {
        const index = isArray(value) ? firstRefused(matcher, value, 0) : -1;
        return index !== -1 && [[index], matcher, index];
      },
    }),
  );
