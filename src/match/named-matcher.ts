// The matchers that stand for a name of `define` or `signature`.
import { isObject, NO_KINDS } from '../value/kinds.js';
import { type Description, EMPTY_DESCRIPTION } from './description.js';
import { type Failure, failureAt, failureWithReason } from './failure.js';
import { accepts, createMatcher, type Matcher } from './matcher.js';
import { isPassing, RecursiveWalk, WalkSnapshot } from './recursion.js';
import { countedPart, describeOnce } from './shared-matcher.js';
import { Memo, type TypePart, type Walk } from './walk.js';

function describeNamed(label: string, inner: Matcher, failures: Description['failures']): Description {
  const { isLiteral, choices, tags, hasAnyKey, resolved } = inner.describe();
  return { ...EMPTY_DESCRIPTION, label, isLiteral, choices, tags, hasAnyKey, resolved, failures };
}

/**
 * The matcher of a name whose type is not recursive. `isBuiltElsewhere` is true for a type that was not given as a
 * string. It is checked outside any enclosing recursive walk, so its predicates never see a value only assumed to pass.
 */
export function namedMatcher(name: string, inner: Matcher, isBuiltElsewhere: boolean): Matcher {
  const walkInside = (walk: Walk): Walk => (isBuiltElsewhere ? walk.memo : walk);
  const part = countedPart((value, walk) => inner.test(value, walk));
  return createMatcher({
    kinds: inner.kinds,
    fallback: inner.fallback,
    test: (value, walk = new Memo()) =>
      isObject(value) ? walkInside(walk).test(part, value) : walk.memo.test(part, value),
    describe: describeOnce(() =>
      describeNamed(name, inner, (value, walk) => [{ ...failureAt(inner, value), walk: walkInside(walk) }]),
    ),
  });
}

/** The recursive types of one `define` or `signature`, which are walked together. */
export interface RecursiveGroup {
  /** How many visits may be on the stack at once. */
  maxDepth: number;
}

function recursiveWalkOf(group: RecursiveGroup, walk: Walk): RecursiveWalk {
  if (walk instanceof WalkSnapshot) return walk.recursion;
  if (walk instanceof RecursiveWalk) return walk;
  const { memo } = walk;
  const known = memo.recursions?.get(group) as RecursiveWalk | undefined;
  if (known && !known.abortReason) return known;

  const recursion = new RecursiveWalk(memo, group.maxDepth);
  memo.recursions ??= new Map();
  memo.recursions.set(group, recursion);
  return recursion;
}

/** The matcher of a recursive type. Its body is still being compiled at this point, so `compiled` fetches it later. */
export function recursiveMatcher(label: string, compiled: () => Matcher, group: RecursiveGroup): Matcher {
  const part: TypePart = { inspect: (value, walk) => accepts(compiled(), value, walk) };
  const primitivePart = countedPart((value, walk) => accepts(compiled(), value, walk));

  function test(value: unknown, walk?: Walk): boolean {
    if (!isObject(value)) return (walk?.memo ?? new Memo()).test(primitivePart, value);
    if (walk instanceof WalkSnapshot) return walk.test(part, value);
    const recursion = walk ? recursiveWalkOf(group, walk) : new RecursiveWalk(new Memo(), group.maxDepth);
    return recursion.testNested(part, value, 1);
  }

  function failures(value: unknown, walk: Walk): Failure[] {
    const inner = failureAt(compiled(), value);
    if (!isObject(value)) return [inner];
    const recursion = recursiveWalkOf(group, walk);
    const visit = recursion.finalVisit(part, value);
    if (recursion.abortReason) return [failureWithReason(value, recursion.abortReason)];
    return isPassing(visit) ? [] : [{ ...inner, walk: new WalkSnapshot(recursion, visit) }];
  }

  return createMatcher({
    kinds: NO_KINDS,
    test,
    describe: describeOnce(() => describeNamed(label, compiled(), failures)),
  });
}
