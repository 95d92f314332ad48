// The files that an audit writes.
import { putFile } from '../cli/files.js';
import { type Baseline, BASELINE_VERSION, type BaselineEntry, identityOf } from '../derive/baseline.js';
import { canonicalPath, shownPath, statOf } from '../modules/files.js';
import { withSlashes } from '../source/slashes.js';
import { type AuditResults, compareText } from './findings.js';
import type { Caller } from './journal.js';

const REPORT_VERSION = 1;

/** If the path is a link, the file behind it changes. */
function writeJson(path: string, data: object): void {
  putFile(canonicalPath(path), `${JSON.stringify(data, undefined, 2)}\n`, statOf(path));
}

const compareEntries = (first: BaselineEntry, second: BaselineEntry): number =>
  compareText(first.file, second.file) ||
  compareText(first.function, second.function) ||
  compareText(first.parameter, second.parameter);

/**
 * Returns the new number of entries. Those that stay keep any fields that the user has added. The baseline is a stored
 * format, so every later release must be able to read what this writes.
 */
export function updateBaseline(
  baseline: Baseline,
  results: AuditResults,
  obsolete: Set<BaselineEntry>,
): number {
  const added = results.findings
    .filter((finding) => !baseline.find(finding.file, finding))
    .map((finding) => baseline.entryFor(finding));
  const findings = [
    ...baseline.entries.filter((entry) => !obsolete.has(entry)),
    ...new Map(added.map((entry) => [identityOf(entry), entry])).values(),
  ].sort(compareEntries);
  writeJson(baseline.path, { ...baseline.content, version: BASELINE_VERSION, findings });
  return findings.length;
}

export function writeReport(path: string, results: AuditResults): void {
  const placeOf = ({ file, line, column }: Caller): Caller => ({
    file: withSlashes(shownPath(file)),
    line,
    column,
  });
  writeJson(path, {
    version: REPORT_VERSION,
    exitCode: results.exitCode,
    complete: results.whyIncomplete === undefined,
    ...results.counts,
    findings: results.findings.map((finding) => ({
      ...placeOf(finding),
      function: finding.function,
      parameter: finding.parameter,
      declared: finding.declared,
      known: finding.known,
      received: finding.received.map((kind) => ({ ...kind, caller: kind.caller && placeOf(kind.caller) })),
    })),
  });
}
