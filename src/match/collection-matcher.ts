// Maps and Sets. A path names an entry by its position, since a Map's key is user data, which reports must not hold.
import { descendsFromBuiltIn } from '../value/class-info.js';
import { classOfObject } from '../value/class-of.js';
import { read, UNREADABLE } from '../value/safe-reads.js';
import { searchArray } from './array-matcher.js';
import type { FailureCollector } from './failure.js';
import { accepts, type Matcher } from './matcher.js';
import type { EntryMatchers } from './record-matcher.js';
import { Memo, type Walk } from './walk.js';

/**
 * The entries of a Map or a Set, or `undefined` for anything else. It uses the value's own iterator, because the
 * built-in one throws for a reactive Proxy, and a subclass may override it.
 */
export function contentsOf(value: object, className: 'Map' | 'Set'): unknown[] | undefined {
  if (!descendsFromBuiltIn(classOfObject(value), className)) return undefined;
  try {
    const collection = value as Set<unknown>;
    const { size } = collection;
    const contents: unknown[] = [];
    for (const entry of collection) {
      // A replaced iterator may never end.
      const hasRoom = contents.length < size;
      if (!hasRoom) return undefined;
      contents.push(entry);
    }
    return contents;
  } catch {
    return undefined;
  }
}

export function searchSet(matcher: Matcher, value: object, walk?: Walk, collect?: FailureCollector): boolean {
  const items = contentsOf(value, 'Set');
  return items !== undefined && searchArray(matcher, items, walk, collect);
}

const SIDES = ['key', 'value'] as const;

export function searchMap(
  types: EntryMatchers,
  value: object,
  walk: Walk = new Memo(),
  collect?: FailureCollector,
): boolean {
  const entries = contentsOf(value, 'Map');
  if (!entries) return false;
  walk.memo.steps += entries.length;
  for (let index = 0; index < entries.length; index++) {
    for (let side = 0; side < SIDES.length; side++) {
      const matcher = types[SIDES[side]];
      const found = read(entries[index], side);
      const isRefused = found === UNREADABLE || !accepts(matcher, found, walk);
      if (isRefused && !collect?.(matcher, found, [index, SIDES[side]], index)) return false;
    }
  }
  return true;
}
