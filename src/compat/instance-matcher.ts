import { classFor, readableName } from '../match/class-of.js';
import { createMatcher, type Matcher } from '../match/matcher.js';

/** The `instanceof` operator, by which insist and validate judge classes, but false where it would throw. */
export const instanceMatcher = (type: object, kinds = 0): Matcher =>
  createMatcher(
    kinds,
    (value) => {
      try {
        return value instanceof (type as new () => unknown);
      } catch {
        return false;
      }
    },
    () => ({ label: readableName(classFor(type)) }),
  );
