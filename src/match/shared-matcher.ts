// Types may use each other many times over, so that the ways to one part double at each level.
import type { Description } from './description.js';
import { createMatcher, type Matcher } from './matcher.js';
import { Memory, type Stop } from './walk.js';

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

/** Each inspection is a step of the walk, which notes a verdict that took many. */
export function countedStop(inspect: Stop<unknown>['inspect']): Stop<unknown> {
  return {
    inspect(value, walk) {
      walk.memory.steps++;
      return inspect(value, walk);
    },
  };
}

/** The same type, at a cost that does not grow with the number of ways that lead to it. */
export function sharedMatcher(inner: Matcher): Matcher {
  const stop = countedStop((value, walk) => inner.test(value, walk));
  return createMatcher({
    kinds: inner.kinds,
    arity: inner.arity,
    fallback: inner.fallback,
    test: (value, walk = new Memory()) => walk.memory.recall(stop, value),
    describe: describeOnce(() => inner.describe()),
  });
}
