import { read } from '../value/inspect.js';
import { kindOf } from '../value/kinds.js';
import { ContainerMatcher, type Refusal } from './container-matcher.js';
import { labelOf, type Matcher } from './matcher.js';
import { Memory, type Walk } from './walk.js';

const ALL_ACCEPTED = -1;
const NOT_AN_ARRAY = -2;

/** The index of the first item that is refused or cannot be read. Holes are `undefined`. */
const findBadItem = (item: Matcher, value: unknown, outerWalk?: Walk): number => {
  const { kinds } = item;
  let walk = outerWalk;
  for (let index = 0; ; index++) {
    let found: unknown;
    // Only the reads are guarded: an error from the user's predicate must get through.
    try {
      if (!Array.isArray(value)) return NOT_AN_ARRAY;
      // Items that their kind settles get a loop of their own, which an engine can make very tight.
      for (; ; index++) {
        const isInside = index < value.length;
        if (!isInside) return ALL_ACCEPTED;
        found = value[index];
        if ((kinds & kindOf(found)) === 0) break;
      }
    } catch {
      return index;
    }
    walk ??= new Memory();
    if (!item.test(found, walk)) return index;
  }
};

const lengthOf = (array: object): number => {
  const length = read(array, 'length');
  return typeof length === 'number' && length > 0 ? length : 0;
};

const searchArray = (item: Matcher, value: object, walk?: Walk): Refusal | undefined => {
  const index = findBadItem(item, value, walk);
  if (index === NOT_AN_ARRAY) return [];
  if (walk) walk.memory.steps += index === ALL_ACCEPTED ? lengthOf(value) : index + 1;
  if (index === ALL_ACCEPTED) return undefined;
  return [{ matcher: item, value: read(value, index), path: [index], passed: index }];
};

const labelFor = (item: Matcher): string => `Array<${labelOf(item)}>`;

export function arrayMatcher(item: Matcher, text?: string): Matcher {
  return new ContainerMatcher(searchArray, item, text ?? labelFor);
}
