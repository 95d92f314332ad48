// What a `typed` function checks, from a list of types or from a signature.
import { takesCall } from '../bind/overloads.js';
import { accepts, type Matcher } from '../match/matcher.js';
import type { Signature } from '../match/signature.js';
import { NOTHING } from '../match/suspect.js';
import { argumentReport, describeFailure, type Report } from '../report/report.js';
import { resultReport } from '../report/signature-report.js';
import { RETURN_WORDING } from '../report/summary.js';
import { itemAt } from '../value/pollution.js';
import { checkOverloads } from './check-arguments.js';

export interface Contract {
  /** The types of a call that has one list of parameters and no rest. */
  fixed: Matcher[] | undefined;
  maxArguments: number;
  /** The result of each overload. */
  results: (Matcher | undefined)[];
  /** The report on a call that is refused. */
  checkCall(args: unknown[]): Report | undefined;
  /** The results of the overloads that take a call. */
  resultsFor(args: unknown[]): (Matcher | undefined)[];
  reportResult(returned: unknown, expected: Matcher): Report;
}

/** What the build step's `inline` hands to `typed`. A test that passes spares the matchers, and none refuses. */
export interface QuickTests {
  takes: ((...args: unknown[]) => boolean) | undefined;
  /** For the one result of all overloads, or for what it resolves to if it is a `Promise<T>`. */
  gives: ((value: unknown) => boolean) | undefined;
}

export interface Terms {
  /** The function's own name, which may be empty. */
  functionName: string;
  /** From the `returns` option. */
  result: Matcher | undefined;
  /** Refuses further arguments. */
  isExact: boolean;
}

export function listContract(parameters: Matcher[], { functionName, result, isExact }: Terms): Contract {
  const rest = parameters.find(({ arity }) => arity === 'rest');
  const fixedCount = rest ? parameters.length - 1 : parameters.length;
  const maxArguments = isExact && !rest ? fixedCount : Infinity;
  const named = (report: Report): Report => (functionName ? { ...report, functionName } : report);

  function checkCall(args: unknown[]): Report | undefined {
    const end = rest ? Math.max(args.length, fixedCount) : fixedCount;
    for (let index = 0; index < end; index++) {
      const matcher = parameters[Math.min(index, fixedCount)];
      const value = itemAt(args, index);
      if (!accepts(matcher, value)) return named(argumentReport(value, matcher, index));
    }
    const hasTooMany = args.length > maxArguments;
    return hasTooMany ? named(argumentReport(args[maxArguments], NOTHING, maxArguments)) : undefined;
  }

  return {
    fixed: rest ? undefined : parameters,
    maxArguments,
    results: [result],
    checkCall,
    resultsFor: () => [result],
    reportResult: (returned, expected) =>
      named({ index: -1, ...describeFailure(returned, expected, RETURN_WORDING) }),
  };
}

export function signatureContract(signature: Signature, { functionName, result, isExact }: Terms): Contract {
  const { overloads, reach } = signature;
  const [first] = overloads;
  const maxArguments = isExact ? reach : Infinity;
  const results = overloads.map((overload) => overload.result ?? result);
  return {
    fixed: overloads.length === 1 && !first.rest ? first.fixed : undefined,
    maxArguments,
    results,
    checkCall: (args) => checkOverloads(args, signature, maxArguments, functionName),
    resultsFor: (args) =>
      overloads.length === 1 ?
        results
      : results.filter((_, index) => takesCall(overloads[index], args, reach)),
    reportResult: (returned, expected) =>
      resultReport(returned, expected, first.functionName || functionName),
  };
}
