import { acceptsCall } from '../bind/overloads.js';
import type { CheckedEither, CheckedList, CheckedSignature } from '../infer/checked.js';
import type { AnySignature } from '../infer/defined.js';
import type { TypeList } from '../infer/type.js';
import { findSignature } from '../match/compile.js';
import { signatureAdvice, usageError } from '../match/usage-error.js';
import { raise } from '../report/raise.js';
import type { Report } from '../report/fields.js';
import { type ArgumentList, assertArgumentList } from './argument-list.js';
import { checkArguments, checkOverloads } from './check-arguments.js';

// Engines inline this only while it is short.
const checkSignature = (args: ArgumentList, expected: unknown): Report | undefined => {
  const signature = findSignature(expected);
  if (!signature) throw usageError(`The [1] argument must be of type [Array].${signatureAdvice(expected)}`);
  const { overloads, maxParameters } = signature;
  const isAccepted = overloads.length === 1 && acceptsCall(overloads[0], args, maxParameters);
  return isAccepted ? undefined : checkOverloads(args, signature);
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
// When no overload fits, the compiler may show only the last one's error, so this overload takes every form.
export function typeofArguments<const Given extends AnySignature | TypeList>(
  args: ArgumentList,
  expected: CheckedEither<Given>,
  callback?: (report: Report) => unknown,
): boolean;
export function typeofArguments(args: ArgumentList, expected: unknown, callback?: unknown): boolean {
  assertArgumentList(args);
  const report = Array.isArray(expected) ? checkArguments(args, expected) : checkSignature(args, expected);
  if (!report) return true;
  raise(report, typeofArguments, callback);
  return false;
}
