import { Arity } from '../expression/parser.js';
import { compile, matchesList, refuseRest } from '../match/compile.js';
import { simplestType } from '../value/kinds.js';
import { accepts } from '../match/matcher.js';
import { misuse } from '../match/misuse.js';
import { argumentReport, type Report } from '../report/report.js';

export type ArgumentList = IArguments | readonly unknown[];

export const demandArgumentList = (args: object): void => {
  try {
    // Engines answer `in` from the object's shape, while `isArguments` costs as much as a whole check.
    if (Array.isArray(args) || ('callee' in args && Symbol.iterator in args)) return;
  } catch {
    // It is a primitive or a revoked Proxy.
  }
  misuse('The [0] argument must be the [arguments] Object.');
};

/** The report on the first bad argument, if there is one. */
export const checkArguments = (args: ArgumentList, types: readonly unknown[]): Report | undefined => {
  for (let index = 0; index < types.length; index++) {
    const type = types[index];
    const value: unknown = args[index];
    if (
      typeof type === 'string' ?
        type === simplestType(value)
      : Array.isArray(type) && matchesList(value, type)
    ) {
      continue;
    }

    const matcher = compile(type);
    if (index < types.length - 1) refuseRest(matcher);
    const end = matcher.arity === Arity.Rest ? args.length : index + 1;
    for (let at = index; at < end; at++) {
      if (!accepts(matcher, args[at])) return argumentReport(args[at], matcher, at);
    }
  }
};
