// Which overload takes a call whose arguments stand in their places.
import { accepts } from '../match/matcher.js';
import type { Overload, Signature } from '../match/signature.js';
import { itemAt } from '../value/pollution.js';
import type { Refused } from './assignment.js';

const ALL_ACCEPTED = -1;

/** Up to `reach`, an argument for which an overload has no parameter must be `undefined`. */
function findBadFurther({ fixed, rest }: Overload, args: ArrayLike<unknown>, reach: number): number {
  const end = Math.min(args.length, reach);
  for (let index = fixed.length; index < end; index++) {
    const isAccepted = rest ? accepts(rest, args[index]) : args[index] === undefined;
    if (!isAccepted) return index;
  }
  return ALL_ACCEPTED;
}

const findBadArgument = (overload: Overload, args: ArrayLike<unknown>, reach: number): number => {
  const { fixed } = overload;
  for (let index = 0; index < fixed.length; index++) {
    if (!accepts(fixed[index], itemAt(args, index))) return index;
  }
  return reach > fixed.length ? findBadFurther(overload, args, reach) : ALL_ACCEPTED;
};

export const takesCall = (overload: Overload, args: ArrayLike<unknown>, reach: number): boolean =>
  findBadArgument(overload, args, reach) === ALL_ACCEPTED;

function refusedAt(overload: Overload, index: number): Refused {
  return { overload, index, slot: Math.min(index, overload.fixed.length), isShifted: false };
}

/** How each overload fails, or `undefined` when one takes the call. */
export const findRefusals = (
  { overloads, reach }: Signature,
  args: ArrayLike<unknown>,
  maxArguments = Infinity,
): Refused[] | undefined => {
  let refusals: Refused[] | undefined;
  for (let position = 0; position < overloads.length; position++) {
    const overload = overloads[position];
    const index = findBadArgument(overload, args, reach);
    if (index === ALL_ACCEPTED && args.length <= maxArguments) return undefined;
    refusals ??= [];
    refusals.push(refusedAt(overload, index === ALL_ACCEPTED ? maxArguments : index));
  }
  return refusals;
};
