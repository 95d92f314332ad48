import type { Arity } from '../../../expression/syntax-tree.js';
import type { NoteReason } from '../annotations/annotation.js';
import { flatten, onlyAlternative } from '../types/flatten.js';
import { spreadItemsOf } from '../types/tuples.js';
import { approximate, type ResolvedType, unionOf } from '../types/type.js';

/** A parameter with its type. For a rest, that is the type of each item. */
export interface TypedParameter {
  /** `undefined` for a pattern that no tag names. */
  name: string | undefined;
  type: ResolvedType;
  arity: Arity;
  /** The offset that a note about the parameter points at. */
  start: number;
  /** True for the later items of a rest parameter whose type is a tuple. They count as one parameter. */
  isContinued?: boolean;
}

/** A note whose place is still an offset. */
export interface OffsetNote extends NoteReason {
  start: number;
}

export interface OverloadAnnotations {
  typedParameters: TypedParameter[];
  /** Its parameters as they are written. */
  text: string;
}

/** All that is written about a function's parameters. */
export interface FunctionAnnotations {
  /** The parameters of the implementation, as opposed to those of its overloads. */
  own: TypedParameter[];
  overloads: OverloadAnnotations[];
  notes: OffsetNote[];
}

/** Reads a rest parameter from the type of its whole list. A tuple gives one parameter for each item. */
export function restParameters(
  name: string | undefined,
  list: ResolvedType,
  start: number,
): TypedParameter[] {
  const items = spreadItemsOf(list);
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
