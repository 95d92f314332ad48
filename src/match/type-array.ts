import { accepts, type Matcher } from './matcher.js';

/**
 * Reads an array of types in place: it is usually a new one, and may have changed if it is not. Every member is
 * compiled, so that a mistake shows whatever the value.
 */
export const matchesArray = (
  value: unknown,
  types: unknown[],
  findMatcher: (member: unknown) => Matcher | undefined,
): boolean => {
  let isAccepted = types.length === 0;
  for (const type of types) {
    const matcher = findMatcher(type);
    if (!matcher) return false;
    isAccepted ||= accepts(matcher, value);
  }
  return isAccepted;
};
