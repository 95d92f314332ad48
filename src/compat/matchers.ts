import type { Arity } from '../expression/syntax-tree.js';
import { BLANK, type Description } from '../match/description.js';
import type { Matcher } from '../match/matcher.js';
import { guarded, type Test } from '../value/inspect.js';
import { type Kinds, NO_KINDS } from '../value/kinds.js';

const describe = (): Description => BLANK;

/** The drop-in entry points word their own messages. They make matchers at each call, and need this to be quick. */
export const unlabelledMatcher = (kinds: Kinds, test: Test, arity: Arity = 'required'): Matcher => ({
  kinds,
  arity,
  fallback: undefined,
  test,
  describe,
});

/** The `instanceof` operator, by which insist and validate judge classes, but false where it would throw. */
export function instanceMatcher(
  type: object,
  kinds: Kinds = NO_KINDS,
  isInstance: Test = (value) => value instanceof (type as new () => unknown),
): Matcher {
  return unlabelledMatcher(kinds, guarded(isInstance));
}
