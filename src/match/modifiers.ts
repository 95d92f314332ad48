// Matchers that add something to one other matcher.
import { Kind } from '../value/kinds.js';
import { accepts, createMatcher, type Description, type Matcher, suspectInPlace } from './matcher.js';
import { refusePromise } from './misuse.js';

function describeAround(inner: Matcher, relabel: (label: string) => string): Description {
  const { label, isLiteral, tags } = inner.describe();
  return { label: relabel(label), isLiteral, tags, suspects: (value) => [suspectInPlace(inner, value)] };
}

export function optionalMatcher(inner: Matcher, fallback: unknown): Matcher {
  return createMatcher({
    kinds: inner.kinds | Kind.Undefined,
    arity: 'optional',
    fallback,
    test: (value) => inner.test(value),
    describe: () => describeAround(inner, (label) => `${label}?`),
  });
}

export function restMatcher(item: Matcher): Matcher {
  return createMatcher({
    kinds: item.kinds,
    arity: 'rest',
    test: (value) => item.test(value),
    describe: () => describeAround(item, (label) => `...${label}`),
  });
}

/** Accepts a value that `base` accepts and that passes the predicate. */
export function predicateMatcher(
  base: Matcher,
  predicate: (value: unknown) => unknown,
  label: string,
): Matcher {
  return createMatcher({
    test(value) {
      if (!accepts(base, value)) return false;
      const verdict = predicate(value);
      refusePromise(verdict);
      return Boolean(verdict);
    },
    describe: () => ({
      label,
      tags: base.describe().tags,
      suspects: (value) => (accepts(base, value) ? [] : [suspectInPlace(base, value)]),
    }),
  });
}
