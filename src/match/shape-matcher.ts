import { type Indexable, UNREADABLE } from '../value/inspect.js';
import { isObject } from '../value/kinds.js';
import { accepts, createMatcher, labelOf, type Matcher, NOTHING } from './matcher.js';

export const shapeMatcher = (keys: string[], matchers: Matcher[], exact?: boolean): Matcher => {
  const known = exact && new Set(keys);

  /** The first key that is refused or cannot be read, or `UNREADABLE` when the keys cannot be listed. */
  const findBadKey = (value: object): PropertyKey | undefined => {
    for (let property, index = 0; index < keys.length; index++) {
      // Only the read is guarded: an error from the user's predicate must get through.
      try {
        property = (value as Indexable)[keys[index]];
      } catch {
        return keys[index];
      }
      if (!accepts(matchers[index], property)) return keys[index];
    }
    try {
      // Unlike Object.keys, this builds no array.
      if (known) for (const key in value) if (!known.has(key) && Object.hasOwn(value, key)) return key;
    } catch {
      return UNREADABLE;
    }
  };

  return createMatcher(
    0,
    (value) => isObject(value) && findBadKey(value) === undefined,
    () => [
      `{ ${keys.map((key, index) => `${key}: ${labelOf(matchers[index])}`).join(', ')} }`,
      (value) => {
        const key = isObject(value) && findBadKey(value);
        if (typeof key !== 'string') return [];
        const passed = [...keys, key].indexOf(key);
        return [[matchers[passed] ?? NOTHING, [key], passed]];
      },
    ],
  );
};
