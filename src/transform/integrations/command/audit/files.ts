// The files that an audit writes.
import { accessSync, constants } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { type Baseline, BASELINE_VERSION, type BaselineEntry, fileOf } from '../../../derive/baseline.js';
import { foldersUp, isFile, portablePath, shownPath, statOf } from '../../../modules/files.js';
import { projectError } from '../../../modules/project-error.js';
import { withSlashes } from '../../../source/slashes.js';
import type { Caller } from '../../audit/journal.js';
import { writeAtomically } from '../files.js';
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

/** The entries for files that this run knows nothing of, as when it ran only some of the tests. */
export function entriesNotLoaded(
  { entries, folder }: Baseline,
  { files, parameters }: AuditResults,
): BaselineEntry[] {
  const loaded = new Set(
    [
      ...files.filter(({ doesNotParse }) => !doesNotParse).map(({ path }) => path),
      ...parameters.map(({ file }) => file),
    ].map((file) => portablePath(file, folder)),
  );
  const isThere = (file: string): boolean =>
    file.startsWith('node_modules/') || isFile(resolve(folder, file));
  return entries.filter((entry) => !loaded.has(fileOf(entry)) && isThere(fileOf(entry)));
}

/** An entry that stays keeps what a user has added to it. Gives the number of entries. */
export function updateBaseline(baseline: Baseline, results: AuditResults): number {
  const found = results.findings.map(
    (finding): BaselineEntry =>
      baseline.find(finding.file, finding) ?? {
        file: portablePath(finding.file, baseline.folder),
        function: finding.function,
        parameter: finding.parameter,
      },
  );
  const findings = [...found, ...entriesNotLoaded(baseline, results)]
    .sort(compareEntries)
    .filter((entry, index, all) => index === 0 || compareEntries(all[index - 1], entry) !== 0);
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
