// What a built type's `~standard.validate` says of a failure.
import type { SchemaIssue } from '../match/standard-schema.js';
import { causeText } from './cause-text.js';
import type { Refusal } from './cause.js';
import type { Wording } from './classic-report.js';
import { finishReport, startReport } from './report.js';

const WORDING: Wording = { subject: 'value', noun: 'value', verb: 'passed' };

export function standardIssue(refusal: Refusal): SchemaIssue {
  const { cause } = refusal;
  const draft = { ...startReport(refusal, WORDING), message: causeText(cause).replace(/^the/, 'The') };
  const { message } = finishReport(draft, cause);
  return cause.path.length > 0 ? { message, path: cause.path } : { message };
}
