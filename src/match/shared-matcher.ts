// When a type is reused, as in `shape({ a: Inner, b: Inner })`, the number of paths to it can double at each level.
// These helpers cache its description and its verdict on each value, so that the cost does not double too.
import type { Description } from './description.js';
import { createMatcher, type Matcher } from './matcher.js';
import { Memo, type TypePart } from './walk.js';

function once<Result>(compute: () => Result): () => Result {
  let result: Result | undefined;
  return () => {
    result ??= compute();
    return result;
  };
}

const distinct = <Item>(items: readonly Item[]): Item[] => [...new Set(items)];

export function describeOnce(describe: () => Description): () => Description {
  return once(() => {
    const description = describe();
    const tags = once(() => distinct(description.tags()));
    return { ...description, choices: distinct(description.choices), tags, isShared: true };
  });
}

/** Counts each inspection as a step of the walk, so that the verdict on a costly one is memoized. */
export function countedPart(inspect: TypePart<unknown>['inspect']): TypePart<unknown> {
  return {
    inspect(value, walk) {
      walk.memo.steps++;
      return inspect(value, walk);
    },
  };
}

/** The same type, at a cost that does not grow with the number of ways that lead to it. */
export function sharedMatcher(inner: Matcher): Matcher {
  const part = countedPart((value, walk) => inner.test(value, walk));
  return createMatcher({
    kinds: inner.kinds,
    arity: inner.arity,
    fallback: inner.fallback,
    test: (value, walk = new Memo()) => walk.memo.test(part, value),
    describe: describeOnce(() => inner.describe()),
  });
}
