import { isArray, read, UNREADABLE } from '../value/safe-reads.js';
import { type FailureCollector, NO_VALUE_MATCHER } from './failure.js';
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

export function searchTuple(
  tuple: Tuple,
  value: object,
  walk: Walk = new Memo(),
  collect?: FailureCollector,
): boolean {
  const length = isArray(value) ? read(value, 'length') : undefined;
  if (typeof length !== 'number' || !Number.isInteger(length)) return false;
  const isTooShort = length < tuple.minLength;
  if (isTooShort || (!tuple.rest && length > tuple.leading.length)) {
    collect?.(NO_VALUE_MATCHER, value, [], 0, isTooShort ? TOO_SHORT : TOO_LONG);
    return false;
  }

  walk.memo.steps += length;
  for (let index = 0; index < length; index++) {
    const matcher = matcherAt(tuple, index, length);
    const found = read(value, index);
    const isRefused = found === UNREADABLE || !accepts(matcher, found, walk);
    if (isRefused && !collect?.(matcher, found, [index], index)) return false;
  }
  return true;
}
