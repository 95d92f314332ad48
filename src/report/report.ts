import type { Matcher } from '../match/matcher.js';
import { typeName } from '../value/class-of.js';
import { type Cause, findCause } from './cause.js';
import { argumentWording, classicReport, type Wording } from './classic-report.js';

/** What went wrong, in types alone: a report never holds the value. */
export interface BaseReport {
  /** The type of the value. */
  actual: string;
  /** The type description, as text. */
  expected: string;
  message: string;
  textActual: string;
  textExpected: string;
  /** Where inside the value the check failed. */
  path?: PropertyKey[];
  /** A likely cause. */
  hint?: string;
  /** Present when only a bound fails. */
  code?: 'ERR_OUT_OF_RANGE';
}

export interface Report extends BaseReport {
  /** The position of the argument, or -1 for the return value of a `typed` function. */
  index: number;
  /** From the signature, or else from the function that was given to `typed`. */
  functionName?: string;
  /** The parameter's name in the signature. */
  parameter?: string;
}

export interface PropertyReport extends BaseReport {
  name: string;
}

export function addCause(baseReport: BaseReport, { path, reason, hint }: Cause): void {
  if (path.length > 0) baseReport.path = path;
  if (hint) baseReport.hint = hint;
  if (reason?.isOutOfRange) baseReport.code = 'ERR_OUT_OF_RANGE';
}

export function valueReport(value: unknown, matcher: Matcher, wording: Wording): BaseReport {
  const description = matcher.describe();
  const baseReport = classicReport(value, description, wording);
  const cause = findCause(value, matcher, description);
  addCause(baseReport, cause);
  if (cause.path.length > 0) {
    const place = cause.path.map(String).join('.');
    baseReport.message += ` At ${place}, [${typeName(cause.value)}] has been found, while [${cause.description.label}] is expected.`;
  }
  // This form of message has no place for a remark, so the reason goes into the hint.
  if (cause.reason?.sentence) baseReport.hint = cause.reason.sentence;
  if (cause.reason?.isGivenUp) baseReport.message += ` ${baseReport.hint}`;
  return baseReport;
}

export function argumentReport(value: unknown, matcher: Matcher, index: number): Report {
  return { index, ...valueReport(value, matcher, argumentWording(index)) };
}
