// Matchers that add something to one other matcher.
import { Kind } from '../value/kinds.js';
import { type Description, EMPTY_DESCRIPTION } from './description.js';
import { failureAt, failureWithReason, type MessageWriter } from './failure.js';
import { cutLabel } from './labels.js';
import { accepts, createMatcher, labelOf, type Matcher } from './matcher.js';
import { createReason, type Reason } from './reasons.js';
import { assertNotPromise } from './usage-error.js';

function describeAround(inner: Matcher, relabel: (label: string) => string): Description {
  const { label, isLiteral, choices, tags } = inner.describe();
  return {
    ...EMPTY_DESCRIPTION,
    label: cutLabel(relabel(label)),
    isLiteral,
    choices,
    tags,
    failures: (value) => [failureAt(inner, value)],
  };
}

export function optionalMatcher(inner: Matcher, fallback: unknown): Matcher {
  return createMatcher({
    kinds: inner.kinds | Kind.Undefined,
    arity: 'optional',
    fallback,
    test: (value, walk) => inner.test(value, walk),
    describe: () => describeAround(inner, (label) => `${label}?`),
  });
}

export function restMatcher(item: Matcher): Matcher {
  return createMatcher({
    kinds: item.kinds,
    arity: 'rest',
    test: (value, walk) => item.test(value, walk),
    describe: () => describeAround(item, (label) => `...${label}`),
  });
}

/** The same type, with a message of the author's own. */
export function messageMatcher(inner: Matcher, message: MessageWriter): Matcher {
  return createMatcher({
    kinds: inner.kinds,
    arity: inner.arity,
    fallback: inner.fallback,
    test: (value, walk) => inner.test(value, walk),
    describe() {
      const description = inner.describe();
      return {
        ...description,
        resolved: description.resolved && messageMatcher(description.resolved, message),
        failures: (value) => [{ ...failureAt(inner, value), message }],
      };
    },
  });
}

/** Accepts a value that `base` accepts and that passes the predicate. */
export function predicateMatcher(
  base: Matcher,
  predicate: (value: unknown) => unknown,
  label: string,
  reason: Reason,
): Matcher {
  return createMatcher({
    test(value, walk) {
      if (!accepts(base, value, walk)) return false;
      const verdict = predicate(value);
      assertNotPromise(verdict);
      return Boolean(verdict);
    },
    describe: () => ({
      ...EMPTY_DESCRIPTION,
      label,
      tags: base.describe().tags,
      failures: (value, walk) => [
        accepts(base, value, walk) ? failureWithReason(value, reason) : failureAt(base, value),
      ],
    }),
  });
}

/** A string's text, boxed or not. Nothing else is converted. */
function textOf(value: unknown): string | undefined {
  try {
    return String.prototype.valueOf.call(value);
  } catch {
    return undefined;
  }
}

/** Accepts a string that `base` accepts and in which the pattern finds a match. */
export function textMatcher(base: Matcher, given: RegExp, description: string | undefined): Matcher {
  // A copy, since the given one may be changed. `search` starts at the beginning, whatever the flags.
  const pattern = new RegExp(given);
  const matches = (value: unknown): boolean => (textOf(value)?.search(pattern) ?? -1) !== -1;
  const label = description ?? cutLabel(`${labelOf(base)} matching ${pattern}`);
  return predicateMatcher(base, matches, label, createReason({ remark: `no match for ${pattern}` }));
}
