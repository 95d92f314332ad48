// The sentences after an audit's findings.
import { pluralize } from '../cli/messages.js';
import type { Baseline } from '../derive/baseline.js';
import { shownPath } from '../modules/files.js';
import { adviseOnRunners, explainNoCheckRan } from './advice.js';
import type { AuditJob } from './arguments.js';
import type { AuditResults } from './findings.js';
import { findObsoleteEntries } from './obsolete-entries.js';

const wasOrWere = (amount: number): string => (amount === 1 ? 'was' : 'were');

function describeCounts({ counts: { checked, contradicted, reached } }: AuditResults): string {
  const all = pluralize(checked, 'checked parameter');
  return `${contradicted} of ${all} ${wasOrWere(contradicted)} contradicted. ${reached} ${wasOrWere(reached)} reached.`;
}

function describeBaseline(baseline: Baseline, results: AuditResults, job: AuditJob): string {
  const listed = results.findings.filter(({ known }) => known).length;
  const text = `The baseline lists ${listed}, which leaves ${pluralize(results.findings.length - listed, 'new finding')}.`;
  const obsolete = findObsoleteEntries(baseline, results, job).size;
  if (obsolete === 0) return text;
  return `${text} No call contradicted ${obsolete} of its entries, which --update-baseline would remove.`;
}

export function* summarize(results: AuditResults, job: AuditJob, baseline?: Baseline): Generator<string> {
  const { counts, files, whyIncomplete } = results;
  const advice = adviseOnRunners(results);
  if (counts.reached > 0) {
    yield describeCounts(results);
    if (baseline && !job.updatesBaseline) yield describeBaseline(baseline, results, job);
  } else {
    const isExplained = advice.length > 0 || whyIncomplete !== undefined;
    yield isExplained ? 'No check ran.' : `No check ran. ${explainNoCheckRan(results, job)}`;
  }

  const unparsed = files.filter(({ doesNotParse }) => doesNotParse);
  if (unparsed.length > 0) {
    yield `${pluralize(unparsed.length, 'file')} did not parse and got no checks, such as ${shownPath(unparsed[0].path)}.`;
  }
  const changed = files.filter(({ hasLostFunctions }) => hasLostFunctions);
  if (changed.length > 0) {
    yield `In ${pluralize(changed.length, 'file')}, such as ${shownPath(changed[0].path)}, a loader has changed some functions so much that they got no checks.`;
  }
  yield* advice;
  if (whyIncomplete) yield whyIncomplete;
}
