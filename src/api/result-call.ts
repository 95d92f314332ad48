// The call of a `typed` function whose result is a `Promise<T>`, or depends on its overload.
import { accepts, type Matcher } from '../match/matcher.js';
import { unionMatcher } from '../match/union-matcher.js';
import type { Report } from '../report/fields.js';
import type { Contract, FastPaths } from './contract.js';

/** `run` calls the function inside. The result of `new` is never awaited. */
export type CheckedCall = (args: unknown[], run: () => unknown, isConstruction: boolean) => unknown;

/** Throws or hands on a report. The error's stack starts at the caller of `boundary`, by default the wrapper. */
export type Fail = (report: Report, boundary?: CallableFunction) => void;

const isDefined = (matcher: Matcher | undefined): matcher is Matcher => matcher !== undefined;

export const resolvedOf = (result: Matcher | undefined): Matcher | undefined => result?.describe().resolved;

export function createCheckedCall(contract: Contract, fail: Fail, { takes, gives }: FastPaths): CheckedCall {
  const resolvedTypes = new Map(contract.results.map((result) => [result, resolvedOf(result)]));

  /** Overloads that differ for the compiler may accept the same call at run time. Any of their results then passes. */
  function checkResult(
    returned: unknown,
    results: (Matcher | undefined)[],
    boundary?: CallableFunction,
  ): boolean {
    if (!results.every(isDefined) || results.some((result) => accepts(result, returned))) return true;
    fail(
      contract.reportResult(returned, results.length === 1 ? results[0] : unionMatcher(results)),
      boundary,
    );
    return false;
  }

  async function callPromised(
    report: Report | undefined,
    run: () => unknown,
    results: (Matcher | undefined)[],
  ): Promise<unknown> {
    if (report) fail(report);
    const returned = run();
    if (!checkResult(returned, results)) return returned;
    const resolved = await returned;
    if (gives?.(resolved)) return resolved;
    checkResult(
      resolved,
      results.map((result) => resolvedTypes.get(result)),
      // After the `await`, the wrapper is no longer on the stack, so the trace is cut at this function instead.
      checkResult,
    );
    return resolved;
  }

  return (args, run, isConstruction) => {
    const passes = args.length <= contract.maxArguments && takes?.(...args);
    const report = passes ? undefined : contract.checkCall(args);
    const acceptedResults = report ? [] : contract.resultsFor(args);
    const results = acceptedResults.length > 0 ? acceptedResults : contract.results;
    if (!isConstruction && results.every((result) => resolvedTypes.get(result))) {
      return callPromised(report, run, results);
    }
    if (report) fail(report);
    const returned = run();
    checkResult(returned, results);
    return returned;
  };
}
