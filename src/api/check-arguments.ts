import { findOverloadFailures } from '../bind/overloads.js';
import { assertNotRest, compile, matchesList } from '../match/compile.js';
import { accepts, type Matcher } from '../match/matcher.js';
import { passesUncompiled } from '../match/shortcut.js';
import type { CompiledSignature } from '../match/signature.js';
import { explainFirst } from '../report/cause.js';
import type { Report } from '../report/fields.js';
import { argumentReport } from '../report/report.js';
import { callReport } from '../report/signature-report.js';
import { itemAt } from '../value/pollution.js';
import type { ArgumentList } from './argument-list.js';

function checkRest(args: ArgumentList, matcher: Matcher, start: number): Report | undefined {
  for (let index = start; index < args.length; index++) {
    if (!accepts(matcher, args[index])) return argumentReport(explainFirst(args[index], matcher), index);
  }
  return undefined;
}

/** The report on the first bad argument, if there is one. A type is compiled only when the check reaches it. */
export const checkArguments = (args: ArgumentList, types: readonly unknown[]): Report | undefined => {
  for (let index = 0; index < types.length; index++) {
    const type = types[index];
    const value = itemAt(args, index);
    if (passesUncompiled(value, type)) continue;
    if (Array.isArray(type) && matchesList(value, type)) continue;

    const matcher = compile(type);
    if (matcher.arity === 'rest') {
      if (index < types.length - 1) assertNotRest(matcher);
      return checkRest(args, matcher, index);
    }
    if (!accepts(matcher, value)) return argumentReport(explainFirst(value, matcher), index);
  }
  return undefined;
};

/** The report on a call that no overload takes. `ownName` is for a signature that names no function. */
export function checkOverloads(
  args: ArgumentList,
  signature: CompiledSignature,
  maxArguments?: number,
  ownName?: string,
): Report | undefined {
  const overloadFailures = findOverloadFailures(signature, args, maxArguments);
  return overloadFailures && callReport(args, overloadFailures, ownName);
}
