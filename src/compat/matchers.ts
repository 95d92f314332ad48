import { createMatcher, type Description, type Matcher } from '../match/matcher.js';
import { guarded, type Test } from '../value/inspect.js';
import { type Kinds, NO_KINDS } from '../value/kinds.js';

/** For the drop-in entry points, which word their own messages. */
export const unlabelled = (): Description => ({ label: '' });

/** The `instanceof` operator, by which insist and validate judge classes, but false where it would throw. */
export function instanceMatcher(
  type: object,
  kinds: Kinds = NO_KINDS,
  isInstance: Test = (value) => value instanceof (type as new () => unknown),
): Matcher {
  return createMatcher({ kinds, test: guarded(isInstance), describe: unlabelled });
}
