import type { CheckedOrRest } from '../infer/checked.js';
import type { ArityOf, Certain, FallbackOf, Infer } from '../infer/infer.js';
import type { BuiltType, Type } from '../infer/type.js';
import { compile } from '../match/compile.js';
import { messageMatcher } from '../match/modifiers.js';
import type { SchemaIssue, StandardSchema } from '../match/standard-schema.js';
import { assertUsage } from '../match/usage-error.js';
import type { BaseReport, PropertyReport, Report } from '../report/fields.js';
import { toType } from './built-type.js';

/** What the function of `withMessage` is given. Which fields it has depends on the check that failed. */
export interface MessageReport extends BaseReport, Partial<Omit<Report & PropertyReport, keyof BaseReport>> {}

/** The report that a message function gets. If the type is a schema, `issues` is always present. */
type ReportOn<Inner> =
  Inner extends BuiltType ? MessageReport
  : Inner extends StandardSchema ? MessageReport & { readonly issues: readonly SchemaIssue[] }
  : MessageReport;

/**
 * The same type with a message of your own, or a function that makes one from the report. The error's other fields and
 * the static type stay the same.
 * @example withMessage('1 <= integer <= 65535', 'The port must be from 1 to 65535.')
 * @example withMessage(z.email(), (report) => report.issues[0].message)
 */
export function withMessage<const Inner extends Type>(
  type: CheckedOrRest<Inner>,
  message: string | ((report: NoInfer<ReportOn<Inner>>) => string),
): BuiltType<Infer<Inner>, Certain<Inner>, ArityOf<Inner>, FallbackOf<Inner>>;
/* @__NO_SIDE_EFFECTS__ */
export function withMessage(type: Type, message: unknown): BuiltType {
  const isMessage = typeof message === 'string' || typeof message === 'function';
  assertUsage(isMessage, 'withMessage', 'a string or a function as its message');

  const write = (report: object): string => {
    const text: unknown = typeof message === 'string' ? message : message(report);
    assertUsage(typeof text === 'string', 'withMessage', 'a function that returns a string');
    return text;
  };
  return toType(messageMatcher(compile(type), write), type);
}
