import type { CheckedList } from '../infer/checked.js';
import type { TypeList } from '../infer/type.js';
import { misuse } from '../match/misuse.js';
import { raise } from '../report/raise.js';
import type { Report } from '../report/report.js';
import { type ArgumentList, checkArguments, demandArgumentList } from './check-arguments.js';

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
): boolean {
  demandArgumentList(args);
  if (!Array.isArray(expected)) throw misuse('The [1] argument must be of type [Array].');
  const report = checkArguments(args, expected);
  if (!report) return true;
  raise(report, typeofArguments, callback);
  return false;
}
