// The files that an audit writes.
import { accessSync, constants } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { type Baseline, BASELINE_VERSION, type BaselineEntry, identityOf } from '../derive/baseline.js';
import { foldersUp, shownPath, statOf } from '../modules/files.js';
import { projectError } from '../modules/project-error.js';
import { withSlashes } from '../source/slashes.js';
import type { Caller } from './journal.js';
import { writeAtomically } from '../cli/files.js';
import type { CommandExit } from './child.js';
import { type AuditResults, compareText } from './findings.js';

const REPORT_VERSION = 1;

/** Throws before the run, and not after it. */
export function assertWritable(path: string): void {
  const nearest = foldersUp(resolve(path)).find(statOf)!;
  const isOwn = nearest === resolve(path);
  if (statOf(nearest)!.isDirectory() === isOwn) {
    throw projectError(
      nearest,
      isOwn ? 'It is a folder. Name a file.' : 'It is a file, so nothing can be written inside it.',
    );
  }
  try {
    for (const each of isOwn ? [nearest, dirname(nearest)] : [nearest]) accessSync(each, constants.W_OK);
  } catch {
    throw projectError(path, 'It cannot be written. Check its permissions, and those of its folder.');
  }
}

function writeJson(path: string, data: object): void {
  writeAtomically(path, `${JSON.stringify(data, undefined, 2)}\n`, statOf(path));
}

const compareEntries = (first: BaselineEntry, second: BaselineEntry): number =>
  compareText(first.file, second.file) ||
  compareText(first.function, second.function) ||
  compareText(first.parameter, second.parameter);

/** An entry that stays keeps what a user has added to it. Gives the number of entries. */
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

export function writeReport(
  path: string,
  results: AuditResults,
  ending: CommandExit,
  baseline: Baseline | undefined,
  isComplete: boolean,
): void {
  const placeOf = ({ file, line, column }: Caller): Caller => ({
    file: withSlashes(shownPath(file)),
    line,
    column,
  });
  writeJson(path, {
    version: REPORT_VERSION,
    exitCode: ending.exitCode,
    complete: isComplete,
    ...results.counts,
    findings: results.findings.map((finding) => ({
      ...placeOf(finding),
      function: finding.function,
      parameter: finding.parameter,
      declared: finding.declared,
      known: baseline?.find(finding.file, finding) !== undefined,
      received: finding.received.map((kind) => ({ ...kind, caller: kind.caller && placeOf(kind.caller) })),
    })),
  });
}
