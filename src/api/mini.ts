import type { CheckedMiniList, MiniType } from '../infer/mini.js';
import { acceptsClassic, describeClassic, mainEntryError } from '../match/classic.js';
import { passesUncompiled } from '../match/shortcut.js';
import { argumentWording, classicReport } from '../report/classic-report.js';
import { raise } from '../report/raise.js';
import type { Report } from '../report/fields.js';
import { itemAt } from '../value/pollution.js';
import { type ArgumentList, assertArgumentList } from './argument-list.js';

function refuse(value: unknown, type: unknown, index: number, callback: unknown): void {
  const report: Report = { index, ...classicReport(value, describeClassic(type), argumentWording(index)) };
  raise(report, typeofArguments, callback);
}

/**
 * Checks a function's arguments against names, RegExps and classes. At the first bad one it throws, or calls
 * `callback` and returns `false`.
 * @example
 * function greet(name, age) {
 *   typeofArguments(arguments, ['string', 'number|null']);
 * }
 */
export function typeofArguments<const Types extends readonly MiniType[]>(
  args: ArgumentList,
  expected: CheckedMiniList<Types>,
  callback?: (report: Report) => unknown,
): boolean;
export function typeofArguments(args: ArgumentList, expected: unknown, callback?: unknown): boolean {
  assertArgumentList(args);
  if (!Array.isArray(expected)) throw mainEntryError('The [1] argument must be of type [Array].');
  for (let index = 0; index < expected.length; index++) {
    const type: unknown = expected[index];
    const value = itemAt(args, index);
    if (passesUncompiled(value, type) || acceptsClassic(type, value)) continue;
    refuse(value, type, index, callback);
    return false;
  }
  return true;
}
