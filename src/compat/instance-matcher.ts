import { guarded, type Test } from '../value/inspect.js';
import { createMatcher, type Details, type Matcher } from '../match/matcher.js';

/** For the drop-in entry points, which word their own messages. */
export const unlabelled = (): Details => [''];

/** The `instanceof` operator, by which insist and validate judge classes, but false where it would throw. */
export const instanceMatcher = (
  type: object,
  kinds = 0,
  isInstance: Test = (value) => value instanceof (type as new () => unknown),
): Matcher => createMatcher(kinds, guarded(isInstance), unlabelled);
