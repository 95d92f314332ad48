// Maps and Sets. A path names an entry by its position, since a key is a value, which no report may hold.
import { descendsFromBuiltIn } from '../value/class-info.js';
import { classOfObject } from '../value/class-of.js';
import { read, UNREADABLE } from '../value/inspect.js';
import { ContainerMatcher, type Refusal } from './container-matcher.js';
import { accepts, type Matcher } from './matcher.js';
import type { Entries } from './record-matcher.js';
import { suspectAt } from './suspect.js';
import { Memory, type Walk } from './walk.js';

/**
 * What a Map or a Set yields, or `undefined` for anything else. It is asked through its own iterator, which a
 * reactive Proxy has and a subclass may replace.
 */
function contentsOf(value: object, className: 'Map' | 'Set'): unknown[] | undefined {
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

function searchSet(matcher: Matcher, value: object, walk: Walk = new Memory()): Refusal | undefined {
  const items = contentsOf(value, 'Set');
  if (!items) return [];
  walk.memory.steps += items.length;
  const index = items.findIndex((item) => !accepts(matcher, item, walk));
  return index === -1 ? undefined : [suspectAt(matcher, items[index], [index], index)];
}

const SIDES = ['key', 'value'] as const;

function searchMap(types: Entries, value: object, walk: Walk = new Memory()): Refusal | undefined {
  const entries = contentsOf(value, 'Map');
  if (!entries) return [];
  walk.memory.steps += entries.length;
  for (let index = 0; index < entries.length; index++) {
    for (let side = 0; side < SIDES.length; side++) {
      const matcher = types[SIDES[side]];
      const found = read(entries[index], side);
      if (found === UNREADABLE || !accepts(matcher, found, walk)) {
        return [suspectAt(matcher, found, [index, SIDES[side]], index)];
      }
    }
  }
  return undefined;
}

export const setMatcher = (item: Matcher, text: string): Matcher =>
  new ContainerMatcher(searchSet, item, text);

export const mapMatcher = (entries: Entries, text: string): Matcher =>
  new ContainerMatcher(searchMap, entries, text);
