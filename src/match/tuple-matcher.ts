import { isArray, read, UNREADABLE } from '../value/safe-reads.js';
import { ContainerMatcher } from './container-matcher.js';
import { type Failure, failureAt, type FailureCollector, failureWithReason } from './failure.js';
import { accepts, type Matcher } from './matcher.js';
import { TOO_LONG, TOO_SHORT } from './reasons.js';
import { Memo, type Walk } from './walk.js';

export interface Tuple {
  /** The items before the rest, or all of them. */
  leading: Matcher[];
  rest: Matcher | undefined;
  trailing: Matcher[];
  minLength: number;
}

function matcherAt({ leading, rest, trailing }: Tuple, index: number, length: number): Matcher {
  const firstTrailing = length - trailing.length;
  if (index >= firstTrailing) return trailing[index - firstTrailing];
  return index < leading.length ? leading[index] : rest!;
}

function searchTuple(
  tuple: Tuple,
  value: object,
  walk: Walk = new Memo(),
  collect?: FailureCollector,
): Failure[] | undefined {
  const length = isArray(value) ? read(value, 'length') : undefined;
  if (typeof length !== 'number' || !Number.isInteger(length)) return [];
  if (length < tuple.minLength) return [failureWithReason(value, TOO_SHORT)];
  if (!tuple.rest && length > tuple.leading.length) return [failureWithReason(value, TOO_LONG)];

  walk.memo.steps += length;
  for (let index = 0; index < length; index++) {
    const matcher = matcherAt(tuple, index, length);
    const found = read(value, index);
    if (found === UNREADABLE || !accepts(matcher, found, walk)) {
      const failure = failureAt(matcher, found, [index], index);
      if (!collect?.(failure)) return [failure];
    }
  }
  return undefined;
}

export function tupleMatcher(tuple: Tuple, text: string): Matcher {
  return new ContainerMatcher(searchTuple, tuple, text);
}
