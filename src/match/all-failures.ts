// Every place where a value fails a type.
import { isObject } from '../value/kinds.js';
import { type Failure, failureAt, type MessageWriter } from './failure.js';
import type { Matcher } from './matcher.js';
import { Memo, PairMap, type Walk } from './walk.js';

export const MAX_FAILURES = 100;

/** A failure on the way from the whole value to the one that is being looked into. */
interface Step {
  failure: Failure;
  /** What is reported if nothing further in explains it: the outermost type at this part of the value. */
  reported: Failure;
  /** The author's message for the failures further in. */
  message: MessageWriter | undefined;
  inner: Iterator<Failure, void>;
  innerCount: number;
  /** How many failures had been found before it. */
  foundBefore: number;
}

/**
 * Yields the failures one level further in. In cyclic data, many may only lead back to a known failure and add no
 * report. So when a batch is used up, the container is searched again with twice the limit.
 */
function* innerFailures({ matcher, value }: Failure, walk: Walk): Generator<Failure, void> {
  const { failures, names } = matcher.describe();
  // A union counts as one failure. `T | null` is caught here, since an expression keeps `null` among its `names`.
  if (!failures || names.includes('null')) return;
  let given = 0;
  for (let limit = MAX_FAILURES; ; limit *= 2) {
    const found = failures(value, walk, limit);
    if (found.some(({ isAlternative }) => isAlternative)) return;
    yield* found.slice(given);
    if (found.length < limit) return;
    given = found.length;
  }
}

const isSamePath = (first: PropertyKey[], second: PropertyKey[]): boolean =>
  first.length === second.length && first.every((key, index) => key === second[index]);

/**
 * The first failures of a value that the type refuses, one for each place and in order. Each has its whole path. It
 * uses a stack of its own, since deep data would overflow the call stack.
 */
export function allFailures(matcher: Matcher, value: unknown): Failure[] {
  const walk = new Memo();
  const found: Failure[] = [];
  const stack: Step[] = [];
  /** The objects on the stack, and those that fail only through another. Without this, a cycle would not end. */
  const skipped = new PairMap<boolean>();

  function enter(failure: Failure, parent?: Step): void {
    if (isObject(failure.value)) {
      if (skipped.get(failure.matcher, failure.value)) return;
      skipped.set(failure.matcher, failure.value, true);
    }
    const message = failure.message ?? parent?.message;
    const isSamePlace = parent?.innerCount === 1 && failure.path.length === 0;
    stack.push({
      failure,
      reported: isSamePlace ? parent.reported : { ...failure, message, walk: undefined },
      message,
      inner: innerFailures(failure, walk),
      innerCount: 0,
      foundBefore: found.length,
    });
  }

  function leave({ failure, reported, innerCount, foundBefore }: Step): void {
    if (innerCount === 0) {
      const path = stack.flatMap((step) => step.failure.path);
      // Several members of an intersection may refuse one place.
      if (!found.some((other) => isSamePath(other.path, path))) found.push({ ...reported, path });
    }
    // An object with a failure of its own is reported at each place that holds it.
    if (found.length > foundBefore) skipped.set(failure.matcher, failure.value, false);
    stack.pop();
  }

  const whole = failureAt(matcher, value);
  enter(whole);
  while (stack.length > 0 && found.length < MAX_FAILURES) {
    const step = stack[stack.length - 1];
    const next = step.inner.next();
    if (next.done) {
      leave(step);
    } else {
      step.innerCount++;
      enter(next.value, step);
    }
  }
  // The search may find nothing if the value changed after it was refused.
  return found.length > 0 ? found : [whole];
}
