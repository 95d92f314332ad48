import { accepts, createMatcher, labelOf, type Matcher } from './matcher.js';

/** The index of the first item that is refused or cannot be read; or else whether the value is an array. */
const scan = (matcher: Matcher, value: unknown): number | boolean => {
  for (let item, index = 0; ; index++) {
    // Only the reads are guarded: an error from the user's predicate must get through.
    try {
      if (!Array.isArray(value)) return false;
      if (!(index < value.length)) return true;
      item = value[index];
    } catch {
      return index;
    }
    if (!accepts(matcher, item)) return index;
  }
};

/** Holes are `undefined`. */
export const arrayMatcher = (matcher: Matcher): Matcher =>
  createMatcher(
    0,
    (value) => scan(matcher, value) === true,
    () => [
      `Array<${labelOf(matcher)}>`,
      (value) => {
        const index = scan(matcher, value);
        return typeof index === 'number' ? [[matcher, [index], index]] : [];
      },
    ],
  );
