import type { Arity } from '../expression/syntax-tree.js';
import { type Description, EMPTY_DESCRIPTION } from '../match/description.js';
import type { Matcher } from '../match/matcher.js';
import { type Kinds, NO_KINDS } from '../value/kinds.js';
import { falseOnThrow, type Predicate } from '../value/safe-reads.js';

const describe = (): Description => EMPTY_DESCRIPTION;

/** The drop-in entry points word their own messages. They make matchers at each call, and need this to be quick. */
export const unlabelledMatcher = (kinds: Kinds, test: Predicate, arity: Arity = 'required'): Matcher => ({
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
  isInstance: Predicate = (value) => value instanceof (type as new () => unknown),
): Matcher {
  return unlabelledMatcher(kinds, falseOnThrow(isInstance));
}
