// Arguments to the named parameters of an overload.
import { accepts } from '../match/matcher.js';
import type { Overload } from '../match/signature.js';

// A copy of `defaults` has every name as an own key, so assigning to `__proto__` is an ordinary write.

export function byNames({ defaults, parameterNames }: Overload, values: unknown[]): object {
  const bound = { ...defaults };
  for (let slot = 0; slot < values.length; slot++) bound[parameterNames[slot]] = values[slot];
  return bound;
}

/**
 * What the search of `in-order.ts` finds where it takes back no choice, as with most calls. For any other call,
 * `undefined`.
 */
export const bindAtOnce = (args: ArrayLike<unknown>, overload: Overload): object | undefined => {
  const { fixed, parameterNames } = overload;
  let spare = args.length - overload.requiredCount;
  if (overload.rest || spare < 0) return undefined;

  const bound = { ...overload.defaults };
  let index = 0;
  for (let slot = 0; slot < fixed.length; slot++) {
    const isOptional = fixed[slot].arity === 'optional';
    if (isOptional && spare === 0) continue;
    const value: unknown = args[index];
    if (accepts(fixed[slot], value)) {
      if (value !== undefined) bound[parameterNames[slot]] = value;
      if (isOptional) spare--;
      index++;
    } else if (!isOptional) {
      return undefined;
    }
  }
  return spare === 0 ? bound : undefined;
};

/** The arguments without those at the end that are `undefined`, and that only a longer overload has room for. */
export function withoutSpare(
  args: ArrayLike<unknown>,
  overload: Overload,
  reach: number,
): ArrayLike<unknown> {
  if (overload.rest || args.length > reach) return args;
  let end = args.length;
  while (end > overload.fixed.length && args[end - 1] === undefined) end--;
  return Array.prototype.slice.call(args, 0, end);
}
