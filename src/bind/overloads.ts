// Finds the overload that accepts a call. Arguments are matched by position, and no optional parameter is skipped.
import { accepts } from '../match/matcher.js';
import type { CompiledOverload, CompiledSignature } from '../match/signature.js';
import { itemAt } from '../value/pollution.js';
import type { OverloadFailure } from './assignment.js';

const ALL_ACCEPTED = -1;

/** Up to `maxParameters`, an argument for which an overload has no parameter must be `undefined`. */
function findBadExtraArgument(
  { fixed, rest }: CompiledOverload,
  args: ArrayLike<unknown>,
  maxParameters: number,
): number {
  const end = Math.min(args.length, maxParameters);
  for (let index = fixed.length; index < end; index++) {
    const isAccepted = rest ? accepts(rest, args[index]) : args[index] === undefined;
    if (!isAccepted) return index;
  }
  return ALL_ACCEPTED;
}

const findBadArgument = (
  overload: CompiledOverload,
  args: ArrayLike<unknown>,
  maxParameters: number,
): number => {
  const { fixed } = overload;
  for (let index = 0; index < fixed.length; index++) {
    if (!accepts(fixed[index], itemAt(args, index))) return index;
  }
  return maxParameters > fixed.length ? findBadExtraArgument(overload, args, maxParameters) : ALL_ACCEPTED;
};

export const acceptsCall = (
  overload: CompiledOverload,
  args: ArrayLike<unknown>,
  maxParameters: number,
): boolean => findBadArgument(overload, args, maxParameters) === ALL_ACCEPTED;

function overloadFailureAt(overload: CompiledOverload, index: number): OverloadFailure {
  return { overload, index, slot: Math.min(index, overload.fixed.length), isShifted: false };
}

/** How each overload fails, or `undefined` when one takes the call. */
export const findOverloadFailures = (
  { overloads, maxParameters }: CompiledSignature,
  args: ArrayLike<unknown>,
  maxArguments = Infinity,
): OverloadFailure[] | undefined => {
  let overloadFailures: OverloadFailure[] | undefined;
  for (let position = 0; position < overloads.length; position++) {
    const overload = overloads[position];
    const index = findBadArgument(overload, args, maxParameters);
    if (index === ALL_ACCEPTED && args.length <= maxArguments) return undefined;
    overloadFailures ??= [];
    overloadFailures.push(overloadFailureAt(overload, index === ALL_ACCEPTED ? maxArguments : index));
  }
  return overloadFailures;
};
