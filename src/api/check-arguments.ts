import { findRefusals } from '../bind/overloads.js';
import { compile, matchesList, refuseRest } from '../match/compile.js';
import { accepts, type Matcher } from '../match/matcher.js';
import { misuse } from '../match/misuse.js';
import type { Signature } from '../match/signature.js';
import { argumentReport, type Report } from '../report/report.js';
import { callReport } from '../report/signature-report.js';

export type ArgumentList = IArguments | readonly unknown[];

export const demandArgumentList = (args: object): void => {
  try {
    // Engines answer `in` from the object's shape, while `isArguments` costs as much as a whole check.
    if (Array.isArray(args) || ('callee' in args && Symbol.iterator in args)) return;
  } catch {
    // It is a primitive or a revoked Proxy.
  }
  throw misuse('The [0] argument must be the [arguments] Object.');
};

/** An expression that surely accepts the value. Comparing with it spares the commonest types a lookup. */
const simplestType = (value: unknown): string => {
  if (typeof value === 'string') return 'string';
  if (typeof value === 'number') return 'number';
  if (typeof value === 'function') return 'function';
  if (typeof value === 'boolean') return 'boolean';
  return 'any';
};

/** A shortcut for the types that can accept a value with no matcher of their own. */
const passesUncompiled = (value: unknown, type: unknown): boolean => {
  if (typeof type === 'string') return type === simplestType(value);
  if (type === String) return typeof value === 'string';
  if (type === Number) return typeof value === 'number';
  return Array.isArray(type) && matchesList(value, type);
};

function checkRest(args: ArgumentList, matcher: Matcher, start: number): Report | undefined {
  for (let index = start; index < args.length; index++) {
    if (!accepts(matcher, args[index])) return argumentReport(args[index], matcher, index);
  }
  return undefined;
}

/** The report on the first bad argument, if there is one. A type is compiled only when the check reaches it. */
export const checkArguments = (args: ArgumentList, types: readonly unknown[]): Report | undefined => {
  for (let index = 0; index < types.length; index++) {
    const type = types[index];
    const value: unknown = args[index];
    if (passesUncompiled(value, type)) continue;

    const matcher = compile(type);
    if (matcher.arity === 'rest') {
      if (index < types.length - 1) refuseRest(matcher);
      return checkRest(args, matcher, index);
    }
    if (!accepts(matcher, value)) return argumentReport(value, matcher, index);
  }
  return undefined;
};

/** The report on a call that no overload takes. `ownName` is for a signature that names no function. */
export function checkOverloads(
  args: ArgumentList,
  signature: Signature,
  maxArguments?: number,
  ownName?: string,
): Report | undefined {
  const refusals = findRefusals(signature, args, maxArguments);
  return refusals && callReport(args, refusals, ownName);
}
