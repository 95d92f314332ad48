import { read, UNREADABLE } from './inspect.js';
import { isObject } from './kinds.js';
import { accepts, createMatcher, labelOf, type Matcher, placeholder } from './matcher.js';

const ABSENT = /* @__PURE__ */ placeholder('none');

const acceptsProperty = (matcher: Matcher, property: unknown): boolean =>
  property !== UNREADABLE && accepts(matcher, property);

/** The first own enumerable key that is not known, or `UNREADABLE` when the keys cannot be listed. */
function findExtraKey(value: object, known: Set<string>): PropertyKey | undefined {
  try {
    // Unlike Object.keys, this builds no array.
    for (const key in value) if (!known.has(key) && {}.hasOwnProperty.call(value, key)) return key;
  } catch {
    return UNREADABLE;
  }
}

export function shapeMatcher(keys: string[], matchers: Matcher[], exact?: boolean): Matcher {
  const known = exact && new Set(keys);
  const extraKey = (value: object): PropertyKey | undefined =>
    known ? findExtraKey(value, known) : undefined;
  const countPassed = (value: object): number => {
    let index = 0;
    while (index < keys.length && acceptsProperty(matchers[index], read(value, keys[index]))) index++;
    return index;
  };

  return createMatcher(
    0,
    (value) => isObject(value) && countPassed(value) === keys.length && extraKey(value) === undefined,
    () => ({
      label: `{ ${keys.map((key, index) => `${key}: ${labelOf(matchers[index])}`).join(', ')} }`,
      inside(value) {
        if (!isObject(value)) return false;
        const passed = countPassed(value);
        const key = keys[passed] ?? extraKey(value);
        return typeof key === 'string' && [[key], matchers[passed] ?? ABSENT, passed];
      },
    }),
  );
}
