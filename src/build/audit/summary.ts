// The sentences after an audit's findings.
import type { Baseline } from '../derive/baseline.js';
import { shownPath } from '../modules/files.js';
import { pluralize } from '../cli/summary.js';
import type { CommandExit } from './child.js';
import type { AuditResults } from './findings.js';

const wasOrWere = (amount: number): string => (amount === 1 ? 'was' : 'were');

export function describeCounts({ counts: { checked, contradicted, reached } }: AuditResults): string {
  const all = pluralize(checked, 'checked parameter');
  return `${contradicted} of ${all} ${wasOrWere(contradicted)} contradicted. ${reached} ${wasOrWere(reached)} reached.`;
}

export function describeBaseline(
  baseline: Baseline,
  { findings }: AuditResults,
  obsoleteCount: number,
): string {
  const listed = findings.filter((finding) => baseline.find(finding.file, finding)).length;
  const known = `The baseline lists ${listed}, which leaves ${pluralize(findings.length - listed, 'new finding')}.`;
  return obsoleteCount > 0 ?
      `${known} No call contradicted ${obsoleteCount} of its entries, which --update-baseline would remove.`
    : known;
}

/** On the files that have fewer checks than they should. */
export function describeUnchecked({ files }: AuditResults): string[] {
  const unparsed = files.filter(({ doesNotParse }) => doesNotParse);
  const changed = files.filter(({ hasLostFunctions }) => hasLostFunctions);
  const sentences = [];
  if (unparsed.length > 0) {
    sentences.push(
      `${pluralize(unparsed.length, 'file')} did not parse and got no checks, such as ${shownPath(unparsed[0].path)}.`,
    );
  }
  if (changed.length > 0) {
    sentences.push(
      `In ${pluralize(changed.length, 'file')}, such as ${shownPath(changed[0].path)}, a loader has changed some functions so much that they got no checks.`,
    );
  }
  return sentences;
}

/** Why the findings may not be all. `undefined` for a run that went well. */
export function whyIncomplete(
  { exitCode, signal, interruption }: CommandExit,
  { isComplete }: AuditResults,
): string | undefined {
  if (interruption) return 'The audit was interrupted.';
  if (signal) return `The command was ended by ${signal}.`;
  if (exitCode !== 0) return `The command failed with exit code ${exitCode}.`;
  return isComplete ? undefined : 'A process could not record all that it found.';
}
