// Builds the object that `bindArguments` returns, with a key for each parameter.
import { accepts } from '../match/matcher.js';
import type { CompiledOverload } from '../match/signature.js';
import type { Indexable } from '../value/safe-reads.js';
import { countSpare } from './in-order.js';

export const templateOf = (overload: CompiledOverload): object => {
  overload.template ??= Object.fromEntries(overload.parameterNames.map((name) => [name, undefined]));
  return overload.template;
};

/** A copy of `template` has every name as an own key, so assigning to `__proto__` is an ordinary write. */
export function nameValues(template: object, names: string[], values: unknown[]): object {
  const bound: Indexable = { ...template };
  for (let slot = 0; slot < names.length; slot++) bound[names[slot]] = values[slot];
  return bound;
}

/** A shortcut for most calls. It gives `undefined` where the full search of `in-order.ts` is needed. */
export const bindWithoutBacktracking = (
  args: ArrayLike<unknown>,
  template: object,
  { parameterNames, parameters }: Pick<CompiledOverload, 'parameterNames' | 'parameters'>,
): object | undefined => {
  let spare = countSpare(args, parameters);
  if (spare < 0 || parameters.at(-1)?.arity === 'rest') return undefined;

  const bound: Indexable = { ...template };
  let index = 0;
  for (let slot = 0; slot < parameters.length; slot++) {
    const { arity, fallback } = parameters[slot];
    const isOptional = arity === 'optional';
    const value: unknown = args[index];
    if ((!isOptional || spare > 0) && accepts(parameters[slot], value)) {
      bound[parameterNames[slot]] = value === undefined ? fallback : value;
      if (isOptional) spare--;
      index++;
    } else if (isOptional) {
      bound[parameterNames[slot]] = fallback;
    } else {
      return undefined;
    }
  }
  return spare === 0 ? bound : undefined;
};

/** The arguments without those at the end that are `undefined`, and that only a longer overload has room for. */
export function withoutTrailingUndefined(
  args: ArrayLike<unknown>,
  overload: CompiledOverload,
  maxParameters: number,
): ArrayLike<unknown> {
  if (overload.rest || args.length > maxParameters) return args;
  let end = args.length;
  while (end > overload.fixed.length && args[end - 1] === undefined) end--;
  return end === args.length ? args : Array.prototype.slice.call(args, 0, end);
}
