import { escaped } from '../match/labels.js';
import { typeName } from '../value/class-of.js';
import { defineProperty } from '../value/pollution.js';
import { mustBeLeftOut } from './cause-text.js';
import type { Cause, Refusal } from './cause.js';
import { argumentWording, classicReport, type Wording } from './classic-report.js';
import type { BaseReport, Report } from './fields.js';

/** The fields that every form of report has. */
export function startReport({ value, description, cause }: Refusal, wording: Wording): BaseReport {
  const report = classicReport(value, description, wording);
  if (cause.path.length > 0) report.path = cause.path;
  if (cause.hint) report.hint = cause.hint;
  if (cause.reason?.isOutOfRange) report.code = 'ERR_OUT_OF_RANGE';
  return report;
}

/**
 * Adds `issues` and the `withMessage` text. This must come last, since copying the report would lose the non-enumerable
 * `issues`, and a message function may read any field.
 */
export function finishReport<Draft extends BaseReport>(report: Draft, { issues, message }: Cause): Draft {
  // A schema's issues may quote the value, so a logger must not find them.
  if (issues) defineProperty(report, 'issues', { value: issues });
  if (message) report.message = message(report);
  return report;
}

/** A report in the words of typeof-arguments, which is yet to be finished. */
export function draftReport(refusal: Refusal, wording: Wording): BaseReport {
  const { cause } = refusal;
  const baseReport = startReport(refusal, wording);
  if (cause.path.length > 0) {
    const place = cause.path.map((key) => escaped(String(key))).join('.');
    const wanted = mustBeLeftOut(cause) ? 'it must be left out' : `[${cause.description.label}] is expected`;
    baseReport.message += ` At ${place}, [${typeName(cause.value)}] has been found, while ${wanted}.`;
  }
  // This form of message has no place for a remark, so the reason goes into the hint.
  if (cause.reason?.sentence) baseReport.hint = cause.reason.sentence;
  if (cause.reason?.isGivenUp) baseReport.message += ` ${baseReport.hint}`;
  return baseReport;
}

export function valueReport<Fields extends object>(
  refusal: Refusal,
  wording: Wording,
  fields: Fields,
): BaseReport & Fields {
  return finishReport(Object.assign(fields, draftReport(refusal, wording)), refusal.cause);
}

export function argumentReport(
  refusal: Refusal,
  index: number,
  fields?: Pick<Report, 'functionName'>,
): Report {
  return valueReport(refusal, argumentWording(index), { index, ...fields });
}
