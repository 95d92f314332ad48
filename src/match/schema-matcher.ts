import { descendsFromName } from '../value/class-info.js';
import { classOfObject } from '../value/class-of.js';
import { isObject, isPropertyKey } from '../value/kinds.js';
import { readUnpolluted } from '../value/pollution.js';
import { read } from '../value/safe-reads.js';
import { EMPTY_DESCRIPTION } from './description.js';
import { type Failure, failureAt } from './failure.js';
import { createMatcher, type Matcher } from './matcher.js';
import type { SchemaIssue, StandardSchema } from './standard-schema.js';
import { assertNotPromise } from './usage-error.js';

/** What a holder has at one step of a schema's path, or `undefined` where no such place exists. */
function stepInto(holder: unknown, key: PropertyKey): { value: unknown } | undefined {
  if (!isObject(holder)) return undefined;
  const info = classOfObject(holder);
  // A step into a Set is about one of its members, and names no place.
  if (descendsFromName(info, 'set')) return undefined;
  if (!descendsFromName(info, 'map')) return { value: read(holder, key) };
  try {
    const map = holder as Map<unknown, unknown>;
    return map.has(key) ? { value: map.get(key) } : undefined;
  } catch {
    return undefined;
  }
}

/** Follows the first issue's path as far as the value goes. After a transform, the rest is about another value. */
function locate(issues: readonly SchemaIssue[] | undefined, root: unknown, matcher: Matcher): Failure {
  const path: PropertyKey[] = [];
  let value = root;
  for (const segment of readUnpolluted(issues?.at(0), 'path') ?? []) {
    const key = isObject(segment) ? segment.key : segment;
    // The key of a Map can be any value, and no report may hold one.
    if (!isPropertyKey(key)) break;
    const step = stepInto(value, key);
    if (!step) break;
    path.push(key);
    value = step.value;
  }
  return { ...failureAt(matcher, value, path), issues };
}

export function schemaMatcher(standard: StandardSchema['~standard']): Matcher {
  const description = { ...EMPTY_DESCRIPTION, label: `${standard.vendor} schema` };
  const innerPart = createMatcher({ describe: () => description });

  function issuesOf(value: unknown): readonly SchemaIssue[] | undefined {
    const result = standard.validate(value) as { issues?: readonly SchemaIssue[] };
    assertNotPromise(result, standard.vendor);
    return result.issues && readUnpolluted(result, 'issues');
  }

  return createMatcher({
    test: (value) => !issuesOf(value),
    describe: () => ({
      ...description,
      failures: (value) => [locate(issuesOf(value), value, innerPart)],
    }),
  });
}
