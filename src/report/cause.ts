import { allFailures } from '../match/all-failures.js';
import type { Description } from '../match/description.js';
import { type Failure, failureAt } from '../match/failure.js';
import type { Matcher } from '../match/matcher.js';
import { createReason, type Reason } from '../match/reasons.js';
import { Memo, PairMap, type Walk } from '../match/walk.js';
import { findHint } from './hint.js';
import { findReason } from './reason.js';

/** The one failure inside a value that its report explains. `path` and `passed` count from the whole value. */
export interface Cause extends Pick<Failure, 'value' | 'path' | 'passed' | 'message' | 'issues'> {
  /** The type that is expected there. */
  description: Description;
  reason: Reason | undefined;
  hint: string | undefined;
}

/** A value that a type refuses, and why. */
export interface Refusal {
  value: unknown;
  description: Description;
  cause: Cause;
}

/** A failure in the tree of failures, whose root is that of the whole value. */
interface FailureNode extends Pick<Failure, 'passed' | 'message'> {
  failure: Failure;
  description: Description;
  parent: FailureNode | undefined;
  /** The length of the path from the root. `passed` is also summed from the root. */
  depth: number;
  walk: Walk;
  /** True when nothing further in explains it. */
  isLeaf: boolean;
}

const OUT_OF_RANGE = createReason({
  remark: 'out of range',
  sentence: 'The value is out of range.',
  isOutOfRange: true,
});

function createNode(failure: Failure, parent?: FailureNode): FailureNode {
  return {
    failure,
    description: failure.matcher.describe(),
    parent,
    depth: (parent?.depth ?? 0) + failure.path.length,
    passed: (parent?.passed ?? 0) + failure.passed,
    walk: failure.walk ?? parent?.walk ?? new Memo(),
    message: failure.message ?? parent?.message,
    isLeaf: false,
  };
}

function pathTo(node: FailureNode): PropertyKey[] {
  const path: PropertyKey[] = [];
  for (let current: FailureNode | undefined = node; current; current = current.parent) {
    path.unshift(...current.failure.path);
  }
  return path;
}

/** Each node before its children. It uses a stack of its own, since deep data would overflow the call stack. */
function nodesUnder(root: FailureNode): FailureNode[] {
  const nodes: FailureNode[] = [];
  const shared = new PairMap<true>();
  const stack = [root];
  for (let node = stack.pop(); node; node = stack.pop()) {
    const { matcher, value } = node.failure;
    if (node.description.isShared) {
      if (shared.get(matcher, value)) continue;
      shared.set(matcher, value, true);
    }
    nodes.push(node);
    const failures = node.description.failures?.(value, node.walk) ?? [];
    node.isLeaf = failures.length === 0;
    for (const failure of failures.reverse()) stack.push(createNode(failure, node));
  }
  return nodes;
}

/** Positive when the first got further: deeper, or as deep and past more items or properties. */
function compareProgress(first: FailureNode, second: FailureNode): number {
  return first.depth - second.depth || first.passed - second.passed;
}

const isOutOfRange = ({ failure }: FailureNode): boolean => failure.reason?.isOutOfRange === true;

/**
 * The nodes at the place to explain, outermost first. Where one alternative fails by a bound alone, the value was meant
 * for it. Otherwise the furthest is taken.
 */
function findFurthest(nodes: FailureNode[]): FailureNode[] {
  const leaves = nodes.filter(({ isLeaf }) => isLeaf);
  const candidates = leaves.some(isOutOfRange) ? leaves.filter(isOutOfRange) : leaves;
  const leaf = candidates.reduce(
    (furthest, node) => (compareProgress(node, furthest) > 0 ? node : furthest),
    nodes[0],
  );
  // Another branch of a union may have got as far by another key.
  return nodes.filter(
    (node) => compareProgress(node, leaf) === 0 && Object.is(node.failure.value, leaf.failure.value),
  );
}

function combineReasons(known: Reason | undefined, reason: Reason | undefined): Reason | undefined {
  if (!known || !reason) return known ?? reason;
  // Too large for one alternative may be too small for the next.
  const isBetweenRanges = (known.isOutOfRange || reason.isOutOfRange) && known.remark !== reason.remark;
  return isBetweenRanges ? OUT_OF_RANGE : known;
}

/** Steps to a nested type at the same place, whose `withMessage` wins. It does not step into a branch of a union. */
const stepInward = (outer: FailureNode, node: FailureNode): FailureNode =>
  node.parent === outer && !node.failure.isAlternative ? node : outer;

function causeUnder(root: FailureNode): Cause {
  const tied = root.description.failures ? findFurthest(nodesUnder(root)) : [root];
  const [outermost] = tied;
  const { description, passed } = outermost;
  const { value } = outermost.failure;
  let reason: Reason | undefined;
  let hint: string | undefined;
  const withReason: FailureNode[] = [];
  for (const node of tied) {
    const ownReason = node.failure.reason ?? findReason(value, node.description);
    if (ownReason && node.isLeaf) withReason.push(node);
    hint ??= findHint(value, node.description);
    reason = combineReasons(reason, ownReason);
  }
  // A union's branch gives its `withMessage` text only if the value was meant for it. That is assumed when no other
  // branch has a `Reason`, which means that the value has the right class for this branch alone.
  const { message, failure } = withReason.length === 1 ? withReason[0] : tied.reduce(stepInward);
  return {
    value,
    path: pathTo(outermost),
    passed,
    description,
    reason,
    hint,
    message,
    issues: failure.issues,
  };
}

/** Of all the failures inside a value, picks the one that the report explains. */
export function explainFirst(value: unknown, matcher: Matcher): Refusal {
  const root = createNode(failureAt(matcher, value));
  return { value, description: root.description, cause: causeUnder(root) };
}

/** One refusal for each place where the value fails, up to `MAX_FAILURES`. */
export function explainAll(value: unknown, matcher: Matcher): Refusal[] {
  const description = matcher.describe();
  return allFailures(matcher, value).map((failure) => ({
    value,
    description,
    cause: causeUnder(createNode(failure)),
  }));
}
