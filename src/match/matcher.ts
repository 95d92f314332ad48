import type { Arity } from '../expression/syntax-tree.js';
import { kindOf, type Kinds, NO_KINDS } from '../value/kinds.js';
import type { Predicate } from '../value/safe-reads.js';
import type { Description } from './description.js';
import type { Walk } from './walk.js';

/** A compiled type. `accepts` first tries `kinds`, which needs only `typeof`, and then calls `test`. */
export interface Matcher {
  /** The kinds of which every value is accepted. */
  readonly kinds: Kinds;
  readonly arity: Arity;
  /** What `bindArguments` puts in an optional slot that stays empty. */
  readonly fallback: unknown;
  /** Decides for values of the other kinds. A type passes `walk` on to its parts. */
  test(value: unknown, walk?: Walk): boolean;
  /** Called only after a failure, so that a passing check builds no text. */
  describe(): Description;
}

export const alwaysFalse: Predicate = () => false;

/** Gives matchers one object shape, which keeps the engine's reads of them fast. */
export const createMatcher = (fields: Partial<Matcher> & Pick<Matcher, 'describe'>): Matcher => {
  const defaults = { kinds: NO_KINDS, arity: 'required', fallback: undefined, test: alwaysFalse } as const;
  const { kinds, arity, fallback, test, describe } = { ...defaults, ...fields };
  return { kinds, arity, fallback, test, describe };
};

export const accepts = (matcher: Matcher, value: unknown, walk?: Walk): boolean =>
  (matcher.kinds & kindOf(value)) !== 0 || matcher.test(value, walk);

export const labelOf = (matcher: Matcher): string => matcher.describe().label;
