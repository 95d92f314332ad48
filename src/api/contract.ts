// What a `typed` function checks, from a list of types or from a signature.
import { acceptsCall } from '../bind/overloads.js';
import { NO_VALUE_MATCHER } from '../match/failure.js';
import { accepts, type Matcher } from '../match/matcher.js';
import type { CompiledSignature } from '../match/signature.js';
import { explainFirst } from '../report/cause.js';
import { RETURN_WORDING } from '../report/classic-report.js';
import type { Report } from '../report/fields.js';
import { argumentReport, valueReport } from '../report/report.js';
import { resultReport } from '../report/signature-report.js';
import { itemAt } from '../value/pollution.js';
import { checkOverloads } from './check-arguments.js';

export interface Contract {
  /** The parameters' matchers, or `undefined` if there are overloads or a rest parameter. */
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

/**
 * The tests that the build step's `inline` mode generates, and passes to `typed` as a fourth argument that is not
 * public API. When a test returns true the matchers are skipped, and when it returns false they decide. So a copy of
 * the library that ignores the tests gives the same verdicts. Users' built files hold these keys, so they cannot be
 * renamed.
 */
export interface FastPaths {
  /** Tests the arguments. */
  takes: ((...args: unknown[]) => boolean) | undefined;
  /**
   * Tests the result, where all overloads have the same return type. For a `Promise<T>`, it tests the resolved value.
   */
  gives: ((value: unknown) => boolean) | undefined;
}

export interface ContractOptions {
  /** The function's own name, which may be empty. */
  functionName: string;
  /** From the `returns` option. */
  result: Matcher | undefined;
  /** Refuses further arguments. */
  isExact: boolean;
}

export function listContract(
  parameters: Matcher[],
  { functionName, result, isExact }: ContractOptions,
): Contract {
  const rest = parameters.find(({ arity }) => arity === 'rest');
  const fixedCount = rest ? parameters.length - 1 : parameters.length;
  const maxArguments = isExact && !rest ? fixedCount : Infinity;
  const named = functionName ? { functionName } : {};
  const reportOn = (value: unknown, matcher: Matcher, index: number): Report =>
    argumentReport(explainFirst(value, matcher), index, named);

  function checkCall(args: unknown[]): Report | undefined {
    const end = rest ? Math.max(args.length, fixedCount) : fixedCount;
    for (let index = 0; index < end; index++) {
      const matcher = parameters[Math.min(index, fixedCount)];
      const value = itemAt(args, index);
      if (!accepts(matcher, value)) return reportOn(value, matcher, index);
    }
    const hasTooMany = args.length > maxArguments;
    return hasTooMany ? reportOn(args[maxArguments], NO_VALUE_MATCHER, maxArguments) : undefined;
  }

  return {
    fixed: rest ? undefined : parameters,
    maxArguments,
    results: [result],
    checkCall,
    resultsFor: () => [result],
    reportResult: (returned, expected) =>
      valueReport(explainFirst(returned, expected), RETURN_WORDING, { index: -1, ...named }),
  };
}

export function signatureContract(
  signature: CompiledSignature,
  { functionName, result, isExact }: ContractOptions,
): Contract {
  const { overloads, maxParameters } = signature;
  const [first] = overloads;
  const maxArguments = isExact ? maxParameters : Infinity;
  const results = overloads.map((overload) => overload.result ?? result);
  return {
    fixed: overloads.length === 1 && !first.rest ? first.fixed : undefined,
    maxArguments,
    results,
    checkCall: (args) => checkOverloads(args, signature, maxArguments, functionName),
    resultsFor: (args) =>
      overloads.length === 1 ?
        results
      : results.filter((_, index) => acceptsCall(overloads[index], args, maxParameters)),
    reportResult: (returned, expected) =>
      resultReport(returned, expected, first.functionName || functionName),
  };
}
