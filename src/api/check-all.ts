import type { CheckedEither, CheckedList, CheckedSignature } from '../infer/checked.js';
import type { AnySignature } from '../infer/defined.js';
import type { TypeList } from '../infer/type.js';
import { MAX_FAILURES } from '../match/all-failures.js';
import { compileList, findSignature } from '../match/compile.js';
import { accepts, type Matcher } from '../match/matcher.js';
import type { CompiledSignature } from '../match/signature.js';
import { assertUsage, signatureAdvice } from '../match/usage-error.js';
import { explainAll, type Refusal } from '../report/cause.js';
import type { Report } from '../report/fields.js';
import { argumentReport } from '../report/report.js';
import { parameterReport } from '../report/signature-report.js';
import { itemAt } from '../value/pollution.js';
import { type ArgumentList, assertArgumentList } from './argument-list.js';
import { checkOverloads } from './check-arguments.js';

/** `slot` is the position of the parameter, which for a rest is not that of the argument. */
type Reporter = (refusal: Refusal, index: number, slot: number) => Report;

function checkEach(args: ArgumentList, parameters: Matcher[], reportOn: Reporter): Report[] {
  const hasRest = parameters.at(-1)?.arity === 'rest';
  const end = hasRest ? Math.max(args.length, parameters.length - 1) : parameters.length;
  const reports: Report[] = [];
  for (let index = 0; index < end && reports.length < MAX_FAILURES; index++) {
    const slot = Math.min(index, parameters.length - 1);
    const value = itemAt(args, index);
    if (accepts(parameters[slot], value)) continue;
    const refusals = explainAll(value, parameters[slot]).slice(0, MAX_FAILURES - reports.length);
    reports.push(...refusals.map((refusal) => reportOn(refusal, index, slot)));
  }
  return reports;
}

function checkSignature(args: ArgumentList, signature: CompiledSignature): Report[] {
  // A call that fits no overload gets a single report, since it is not known which overload was meant.
  if (signature.overloads.length > 1) {
    const report = checkOverloads(args, signature);
    return report ? [report] : [];
  }
  const [overload] = signature.overloads;
  return checkEach(args, overload.parameters, (refusal, index, slot) =>
    parameterReport({ ...refusal, overload, index, slot, isShifted: false }),
  );
}

/**
 * Checks a function's arguments against a signature, and returns a report for each failure, up to 100.
 * @example const reports = checkAll(arguments, 'listen(port: natural, options?: { host?: string })');
 */
export function checkAll<const Given extends AnySignature>(
  args: ArgumentList,
  expected: CheckedSignature<Given>,
): Report[];
/**
 * Checks a function's arguments, and returns a report for each wrong argument, property and item, up to 100. A union,
 * even `T | null`, counts as one failure, but an optional value is searched like a required one.
 * @example const reports = checkAll(arguments, ['string', '{ age: natural, tags: string[] }']);
 */
export function checkAll<const Types extends TypeList>(
  args: ArgumentList,
  expected: CheckedList<Types>,
): Report[];
// When no overload fits, the compiler may show only the last one's error, so this overload takes every form.
export function checkAll<const Given extends AnySignature | TypeList>(
  args: ArgumentList,
  expected: CheckedEither<Given>,
): Report[];
export function checkAll(args: ArgumentList, expected: unknown): Report[] {
  assertArgumentList(args);
  if (Array.isArray(expected)) {
    return checkEach(args, compileList(expected), (refusal, index) => argumentReport(refusal, index));
  }
  const signature = findSignature(expected);
  assertUsage(
    signature !== undefined,
    'checkAll',
    'an array of types or a signature',
    signatureAdvice(expected),
  );
  return checkSignature(args, signature);
}
