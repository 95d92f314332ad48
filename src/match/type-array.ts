import { accepts, type Matcher } from './matcher.js';

/**
 * Tests a value against an array of types, which is a union. The array is not cached, since it is usually a new literal
 * and could otherwise be mutated. Every member is compiled, so that a mistake shows whatever the value.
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
