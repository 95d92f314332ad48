// The matchers that stand for a name of `define` or `signature`.
import { isObject, NO_KINDS } from '../value/kinds.js';
import { BLANK, type Description } from './description.js';
import { accepts, createMatcher, type Matcher } from './matcher.js';
import { Hindsight, holds, Recursion } from './recursion.js';
import { countedStop, describeOnce } from './shared-matcher.js';
import { type Suspect, suspectAt, suspectFlaw } from './suspect.js';
import { Memory, type Stop, type Walk } from './walk.js';

function describeNamed(label: string, inner: Matcher, suspects: Description['suspects']): Description {
  const { isLiteral, choices, tags, isRelated, resolved } = inner.describe();
  return { ...BLANK, label, isLiteral, choices, tags, isRelated, resolved, suspects };
}

/**
 * For a type that does not lead back to itself. One that was built elsewhere is walked apart from any recursion
 * around it: its predicates must see only what has passed for good.
 */
export function namedMatcher(name: string, inner: Matcher, isBuiltElsewhere: boolean): Matcher {
  const walkInside = (walk: Walk): Walk => (isBuiltElsewhere ? walk.memory : walk);
  const stop = countedStop((value, walk) => inner.test(value, walk));
  return createMatcher({
    kinds: inner.kinds,
    fallback: inner.fallback,
    test: (value, walk = new Memory()) =>
      isObject(value) ? walkInside(walk).recall(stop, value) : walk.memory.recall(stop, value),
    describe: describeOnce(() =>
      describeNamed(name, inner, (value, walk) => [{ ...suspectAt(inner, value), walk: walkInside(walk) }]),
    ),
  });
}

/** The recursive types of one `define` or `signature`, which are walked together. */
export interface Family {
  /** How many visits may be on the stack at once. */
  room: number;
}

function recursionOf(family: Family, walk: Walk): Recursion {
  if (walk instanceof Hindsight) return walk.recursion;
  if (walk instanceof Recursion) return walk;
  const { memory } = walk;
  const known = memory.recursions?.get(family) as Recursion | undefined;
  if (known && !known.stoppedBy) return known;

  const recursion = new Recursion(memory, family.room);
  memory.recursions ??= new Map();
  memory.recursions.set(family, recursion);
  return recursion;
}

/** For a type that leads back to itself, and so is still being compiled when this is made. */
export function recursiveMatcher(label: string, compiled: () => Matcher, family: Family): Matcher {
  const stop: Stop = { inspect: (value, walk) => accepts(compiled(), value, walk) };
  const primitiveStop = countedStop((value, walk) => accepts(compiled(), value, walk));

  function test(value: unknown, walk?: Walk): boolean {
    if (!isObject(value)) return (walk?.memory ?? new Memory()).recall(primitiveStop, value);
    if (walk instanceof Hindsight) return walk.recall(stop, value);
    const recursion = walk ? recursionOf(family, walk) : new Recursion(new Memory(), family.room);
    return recursion.ask(stop, value, 1);
  }

  function suspects(value: unknown, walk: Walk): Suspect[] {
    const inner = suspectAt(compiled(), value);
    if (!isObject(value)) return [inner];
    const recursion = recursionOf(family, walk);
    const visit = recursion.settle(stop, value);
    if (recursion.stoppedBy) return [suspectFlaw(value, recursion.stoppedBy)];
    return holds(visit) ? [] : [{ ...inner, walk: new Hindsight(recursion, visit) }];
  }

  return createMatcher({
    kinds: NO_KINDS,
    test,
    describe: describeOnce(() => describeNamed(label, compiled(), suspects)),
  });
}
