import { REST } from '../expression/parser.js';
import { firstRefused } from '../match/array-matcher.js';
import { compile, matchesList, refuseRest } from '../match/compile.js';
import { type Indexable, isArguments, isArray } from '../match/inspect.js';
import { accepts } from '../match/matcher.js';
import { misuse } from '../match/misuse.js';
import { argumentReport, type Report } from '../report/report.js';

export type ArgumentList = IArguments | readonly unknown[];

const arrayValues = [].values;

export function demandArgumentList(args: unknown): void {
  // Both kinds of list have this iterator, and asking for it costs far less than `isArguments`.
  const isLocalList = (args as Indexable | undefined)?.[Symbol.iterator] === arrayValues;
  if (!isLocalList && !isArray(args) && !isArguments(args)) {
    misuse('The [0] argument must be the [arguments] Object.');
  }
}

/** The report on the first bad argument, if there is one. */
export function checkArguments(args: ArgumentList, types: readonly unknown[]): Report | undefined {
  for (let index = 0; index < types.length; index++) {
    const type = types[index];
    const value: unknown = args[index];
    if (Array.isArray(type) && matchesList(value, type)) continue;

    const matcher = compile(type);
    if (matcher.arity === REST) {
      if (index < types.length - 1) refuseRest(matcher);
      const refused = firstRefused(matcher, args, index);
      if (refused !== -1) return argumentReport(args[refused], matcher, refused);
    } else if (!accepts(matcher, value)) {
      return argumentReport(value, matcher, index);
    }
  }
}
