import { EMPTY_DESCRIPTION } from './description.js';
import { createMatcher, type Matcher } from './matcher.js';
import type { Reason } from './reasons.js';
import type { SchemaIssue } from './standard-schema.js';
import type { Walk } from './walk.js';

/** Makes an author's own message from the report. */
export type MessageWriter = (report: object) => string;

/** A part of a type, and the part of the value that fails it. The report explains one failure, the cause. */
export interface Failure {
  matcher: Matcher;
  value: unknown;
  /** The keys that lead to that part of the value. */
  path: PropertyKey[];
  /** How many items or properties were accepted before it. */
  passed: number;
  reason: Reason | undefined;
  /** The walk in which to explain it, where that differs from its parent's. */
  walk: Walk | undefined;
  /** The message from `withMessage`. It also applies to nested failures that have none of their own. */
  message: MessageWriter | undefined;
  /** For the failure of a schema, what the schema said. */
  issues: readonly SchemaIssue[] | undefined;
  /** True for one of several branches of a union. Its message is not that of the whole union. */
  isAlternative: boolean;
}

/** Records a failure, from the arguments of `failureAt`. It returns whether the search should go on. */
export type FailureCollector = (...parts: Parameters<typeof failureAt>) => boolean;

export function collectFailures(search: (collect: FailureCollector) => unknown, limit = 1): Failure[] {
  const failures: Failure[] = [];
  search((...parts) => failures.push(failureAt(...parts)) < limit);
  return failures;
}

/** With no path, the part of the type applies to the whole value, as a member of a union does. */
export function failureAt(
  matcher: Matcher,
  value: unknown,
  path: PropertyKey[] = [],
  passed = 0,
  reason?: Reason,
): Failure {
  return {
    matcher,
    value,
    path,
    passed,
    reason,
    walk: undefined,
    message: undefined,
    issues: undefined,
    isAlternative: false,
  };
}

/** What is expected past the last parameter, or at a key that an exact shape does not know. */
export const NO_VALUE_MATCHER = /* @__PURE__ */ createMatcher({
  describe: () => ({ ...EMPTY_DESCRIPTION, label: 'none' }),
});

/** A failure of the value as a whole, with no inner type to explain it. */
export function failureWithReason(value: unknown, reason: Reason): Failure {
  return failureAt(NO_VALUE_MATCHER, value, [], 0, reason);
}
