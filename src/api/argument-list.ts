import { usageError } from '../match/usage-error.js';
import { isArguments, isArray } from '../value/safe-reads.js';

export type ArgumentList = IArguments | readonly unknown[];

export const isArgumentList = (value: unknown): value is ArgumentList => isArray(value) || isArguments(value);

export const assertArgumentList = (args: object): void => {
  try {
    if (Array.isArray(args)) return;
    // Duck typing, since `in` is nearly free and `isArguments` costs as much as a whole check. A polluted
    // `Object.prototype` would give every object a `callee`, so then the slow test is used.
    if ('callee' in Object.prototype ? isArguments(args) : 'callee' in args && Symbol.iterator in args) {
      return;
    }
  } catch {
    // `args` is a primitive or a revoked Proxy.
  }
  throw usageError('The [0] argument must be the [arguments] Object.');
};
