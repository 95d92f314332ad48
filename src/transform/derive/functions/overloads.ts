import { UNKNOWN } from '../annotations/annotation.js';
import type { Annotated, Slot } from './slot.js';

const isRest = ({ arity }: Slot): boolean => arity === 'rest';

/** The slot that takes the argument at a position. */
export const slotAt = <Some extends { arity: string }>(slots: Some[], index: number): Some | undefined =>
  slots[index] ?? (slots.at(-1)?.arity === 'rest' ? slots.at(-1) : undefined);

/**
 * The lists of parameters of which one must take a call. Where the library wants `undefined` past the end of an
 * overload, a caller such as `map` passes more, and so the function's own parameters go there.
 */
export function completeOverloads({ own, overloads }: Annotated): Slot[][] {
  if (overloads.length === 0) return [own];
  const hasRest = overloads.some((slots) => slots.some(isRest));
  const longest = Math.max(...overloads.map((slots) => slots.filter((slot) => !isRest(slot)).length));
  return overloads.map((slots) => {
    if (slots.some(isRest)) return slots;
    const unknown = { name: undefined, annotation: UNKNOWN, start: own[0]?.start ?? 0 };
    const padding = Array.from({ length: longest - slots.length }, (_, offset): Slot => {
      return { ...(slotAt(own, slots.length + offset) ?? unknown), arity: 'optional' };
    });
    return [...slots, ...padding, ...(hasRest ? [{ ...unknown, name: 'rest', arity: 'rest' } as const] : [])];
  });
}
