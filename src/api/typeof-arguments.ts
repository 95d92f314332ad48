import { findRefusals, takesCall } from '../bind/overloads.js';
import type { CheckedList, CheckedSignature } from '../infer/checked.js';
import type { AnySignature } from '../infer/defined.js';
import type { TypeList } from '../infer/type.js';
import { findSignature } from '../match/compile.js';
import { misuse } from '../match/misuse.js';
import type { Signature } from '../match/signature.js';
import { raise } from '../report/raise.js';
import type { Report } from '../report/report.js';
import { callReport } from '../report/signature-report.js';
import { type ArgumentList, checkArguments, demandArgumentList } from './check-arguments.js';

function checkOverloads(args: ArgumentList, signature: Signature): Report | undefined {
  const refusals = findRefusals(signature, args);
  return refusals && callReport(args, refusals);
}

// Engines inline this only while it is short.
const checkSignature = (args: ArgumentList, expected: unknown): Report | undefined => {
  const signature = findSignature(expected);
  if (!signature) throw misuse('The [1] argument must be of type [Array].');
  return takesCall(signature.overloads[0], args, signature.reach) ? undefined : (
      checkOverloads(args, signature)
    );
};

/**
 * Checks a function's arguments against a signature. At the first bad one it throws, or calls `callback` and returns
 * `false`.
 * @example
 * function listen(port, options) {
 *   typeofArguments(arguments, 'listen(port: 1 <= integer <= 65535, options?: { host?: string })');
 * }
 */
export function typeofArguments<const Given extends AnySignature>(
  args: ArgumentList,
  expected: CheckedSignature<Given>,
  callback?: (report: Report) => unknown,
): boolean;
/**
 * Checks a function's arguments. At the first bad one it throws, or calls `callback` and returns `false`.
 * @example
 * function greet(name, age) {
 *   typeofArguments(arguments, ['string', 'number|null']);
 * }
 */
export function typeofArguments<const Types extends TypeList>(
  args: ArgumentList,
  expected: CheckedList<Types>,
  callback?: (report: Report) => unknown,
): boolean;
export function typeofArguments(args: ArgumentList, expected: unknown, callback?: unknown): boolean {
  demandArgumentList(args);
  const report = Array.isArray(expected) ? checkArguments(args, expected) : checkSignature(args, expected);
  if (!report) return true;
  raise(report, typeofArguments, callback);
  return false;
}
