import type { Arity } from '../../../expression/syntax-tree.js';
import type { Reason } from '../annotations/annotation.js';
import { flatten, onlyAlternative } from '../types/flatten.js';
import { spread } from '../types/tuples.js';
import { approximate, type Type, unionOf } from '../types/type.js';

/** A parameter with its type. For a rest, that is the type of each item. */
export interface Slot {
  /** `undefined` for a pattern that no tag names. */
  name: string | undefined;
  type: Type;
  arity: Arity;
  /** The offset that a note on it gives. */
  start: number;
  /** True for the later items of a rest parameter whose type is a tuple. They count as one parameter. */
  isContinued?: boolean;
}

/** A note whose place is still an offset. */
export interface OffsetNote extends Reason {
  start: number;
}

export interface Overload {
  slots: Slot[];
  /** Its parameters as they are written. */
  text: string;
}

/** All that is written about a function's parameters. */
export interface Annotated {
  /** Those of the function itself. */
  own: Slot[];
  overloads: Overload[];
  notes: OffsetNote[];
}

/** The slots of a rest parameter, from the type of its whole list. */
export function restSlots(name: string | undefined, list: Type, start: number): Slot[] {
  const items = spread(list);
  if (onlyAlternative(flatten(list))?.kind !== 'tuple') {
    return [{ name, type: items[0].type, arity: 'rest', start }];
  }
  const restIndex = items.findIndex(({ arity }) => arity === 'rest');
  if (restIndex !== -1 && restIndex < items.length - 1) {
    const type = approximate(unionOf(items.map((item) => item.type)), 'The order of its items is not read.');
    return [{ name, type, arity: 'rest', start }];
  }
  return items.map(({ type, arity }, index) => ({
    name: name && (arity === 'rest' ? `${name}.slice(${index})` : `${name}[${index}]`),
    type,
    arity,
    start,
    isContinued: index > 0,
  }));
}
