import { descendsFromName } from '../value/class-info.js';
import { classOfObject } from '../value/class-of.js';
import { isObject, isPropertyKey } from '../value/kinds.js';
import { readUnpolluted } from '../value/pollution.js';
import { isArray, read } from '../value/safe-reads.js';
import { EMPTY_DESCRIPTION } from './description.js';
import { type Failure, failureAt } from './failure.js';
import { createMatcher, type Matcher } from './matcher.js';
import type { SchemaIssue, StandardSchema } from './standard-schema.js';
import { assertNotPromise } from './usage-error.js';

/**
 * Whether a step of a schema's path is a property or index of `holder`, and so may go in a report. A step into a Set or
 * Map is not: it may be the entry's key, which is user data. The same holds for a step that is not a number into a list
 * of entries, which a transform may have turned into a Map.
 */
function isPlaceIn(holder: unknown, key: unknown): key is PropertyKey {
  if (isArray(holder) && isArray(read(holder, 0))) return typeof key === 'number';
  if (!isObject(holder) || !isPropertyKey(key)) return false;
  const info = classOfObject(holder);
  return !descendsFromName(info, 'set') && !descendsFromName(info, 'map');
}

/** Follows the first issue's path as far as the value goes. After a transform, the rest is about another value. */
function locate(issues: readonly SchemaIssue[] | undefined, root: unknown, matcher: Matcher): Failure {
  const path: PropertyKey[] = [];
  let value = root;
  for (const segment of readUnpolluted(issues?.at(0), 'path') ?? []) {
    const key = isObject(segment) ? segment.key : segment;
    if (!isPlaceIn(value, key)) break;
    path.push(key);
    value = read(value, key);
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
