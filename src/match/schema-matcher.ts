import { isObject } from '../value/kinds.js';
import { createMatcher, type Matcher, never } from './matcher.js';
import { settled } from './misuse.js';
import type { StandardSchema } from '../infer/type.js';

interface Result {
  issues?: { path?: (PropertyKey | { key: PropertyKey })[] }[];
}

export const schemaMatcher = (standard: StandardSchema['~standard']): Matcher => {
  const label = `${standard.vendor} schema`;
  const issuesOf = (value: unknown): Result['issues'] => settled(standard.validate(value) as Result).issues;

  // The issue's message may quote the value, and the key of a Map may be one.
  const pathOf = (value: unknown): PropertyKey[] =>
    [...(issuesOf(value)?.[0]?.path ?? [])]
      .map((segment) => (isObject(segment) ? segment.key : segment))
      .filter((key) => !isObject(key));

  return createMatcher(
    0,
    (value) => !issuesOf(value),
    () => [label, (value) => [[createMatcher(0, never, () => [label]), pathOf(value)]]],
  );
};
