import { isObject } from './kinds.js';
import { createMatcher, type Matcher, placeholder } from './matcher.js';
import { settled } from './misuse.js';
import type { StandardSchema } from './type.js';

interface Result {
  issues?: { path?: (PropertyKey | { key: PropertyKey })[] }[];
}

export function schemaMatcher(standard: StandardSchema['~standard']): Matcher {
  const label = `${standard.vendor} schema`;
  const issuesOf = (value: unknown): Result['issues'] => settled(standard.validate(value) as Result).issues;

  return createMatcher(
    0,
    (value) => !issuesOf(value),
    () => ({
      label,
      // The issue's message may quote the value, and the key of a Map may be one.
      inside: (value) => [
        [...(issuesOf(value)?.[0]?.path ?? [])]
          .map((segment) => (isObject(segment) ? segment.key : segment))
          .filter((key) => !isObject(key)),
        placeholder(label),
        0,
      ],
    }),
  );
}
