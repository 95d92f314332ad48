// `typeof-args audit`.
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { constants, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { Baseline, readBaseline } from '../derive/baseline.js';
import type { DeriveSettings } from '../derive/settings.js';
import { canonicalPath, shownPath } from '../modules/files.js';
import { MANIFEST, packageFolderOf } from '../modules/manifest.js';
import { projectError } from '../modules/project-error.js';
import { Project } from '../modules/project.js';
import { loadPeers } from '../source/peers.js';
import { AUDIT_VARIABLE, type AuditOptions } from './audited-process.js';
import { listProcesses } from './journal.js';
import { pluralize } from '../cli/summary.js';
import { adviseOnRunners, explainNoCheckRan } from './advice.js';
import type { AuditJob } from './arguments.js';
import { type CommandExit, runCommand } from './child.js';
import { assertWritable, updateBaseline, writeReport } from './files.js';
import { type AuditResults, readResults } from './findings.js';
import { findObsoleteEntries } from './obsolete-entries.js';
import { colorizerFor, describeFinding, wrap } from './report.js';
import { describeBaseline, describeCounts, describeUnchecked, whyIncomplete } from './summary.js';

const PASSED = 0;
const FAILED = 1;
const NO_CHECK_RAN = 2;
/** A shell adds the number of the signal to this. */
const INTERRUPTED = 128;

// Standard output is the command's.
function printMessage(text: string): void {
  process.stderr.write(`${wrap(text)}\n`);
}

/** Ours comes first, so that what the user's own preloads load gets checks. Yarn's must run before any package. */
function nodeOptions(): string {
  const ours = `--require ${JSON.stringify(createRequire(import.meta.url).resolve('./register.cjs'))}`;
  const options = [ours, process.env.NODE_OPTIONS ?? ''];
  return (process.versions.pnp ? options.reverse() : options).join(' ').trim();
}

/** Throws for one that cannot be read. */
function openBaseline({ baseline, updatesBaseline }: AuditJob): Baseline | undefined {
  if (baseline === undefined) return undefined;
  const path = resolve(baseline);
  return updatesBaseline && !existsSync(path) ? new Baseline(path) : readBaseline(path, new Project());
}

async function record({
  command,
  functions,
  entries,
  strict,
}: AuditJob): Promise<{ results: AuditResults; ending: CommandExit }> {
  const root = canonicalPath('.');
  const packageFolder = packageFolderOf(join(root, MANIFEST), new Project()) ?? root;
  const journalFolder = mkdtempSync(join(resolve(tmpdir()), 'typeof-args-audit-'));
  const options: AuditOptions = { functions, entries, strict, root, packageFolder, journalFolder };
  try {
    const env = { ...process.env, NODE_OPTIONS: nodeOptions(), [AUDIT_VARIABLE]: JSON.stringify(options) };
    const ending = await runCommand(command, env, () => listProcesses(journalFolder)).catch(
      ({ code, message }: NodeJS.ErrnoException) => {
        throw projectError(
          command[0],
          code === 'ENOENT' ? 'There is no such command.' : `It cannot be run: ${message}.`,
        );
      },
    );
    return { results: readResults(journalFolder), ending };
  } finally {
    rmSync(journalFolder, { recursive: true, force: true, maxRetries: 3 });
  }
}

/** For a look at the package's files after the run. */
function settingsOf({ functions, entries, strict }: AuditJob): DeriveSettings {
  return { functions, entries, strict, project: new Project() };
}

function summarize(
  results: AuditResults,
  job: AuditJob,
  baseline: Baseline | undefined,
  incompleteReason: string | undefined,
): string[] {
  const advice = adviseOnRunners(results);
  const remarks = [...describeUnchecked(results), ...advice, ...(incompleteReason ? [incompleteReason] : [])];
  if (results.counts.reached > 0) {
    if (!baseline || job.updatesBaseline) return [describeCounts(results), ...remarks];
    const obsolete = findObsoleteEntries(baseline, results, settingsOf(job));
    return [describeCounts(results), describeBaseline(baseline, results, obsolete.size), ...remarks];
  }
  if (advice.length > 0 || incompleteReason) return ['No check ran.', ...remarks];
  const why = explainNoCheckRan(results, settingsOf(job));
  return [`No check ran. ${why}`, ...remarks];
}

/** Gives whether it has written the baseline. */
function tryUpdate(job: AuditJob, results: AuditResults, incompleteReason: string | undefined): boolean {
  if (incompleteReason || results.counts.reached === 0) {
    printMessage('The baseline was not written, since this run may have missed findings.');
    return false;
  }
  // It may have been edited during the run.
  const baseline = openBaseline(job)!;
  const count = updateBaseline(baseline, results, findObsoleteEntries(baseline, results, settingsOf(job)));
  printMessage(`${shownPath(baseline.path)} now lists ${pluralize(count, 'finding')}.`);
  return true;
}

/** Gives the exit code. Throws for what keeps it from starting. */
export async function runAudit(job: AuditJob): Promise<number> {
  loadPeers();
  const baseline = openBaseline(job);
  if (job.updatesBaseline) assertWritable(baseline!.path);
  if (job.json) assertWritable(job.json);

  const { results, ending } = await record(job);
  const incompleteReason = whyIncomplete(ending, results);
  const unknown = results.findings.filter((finding) => !baseline?.find(finding.file, finding));
  const colorize = colorizerFor(process.stderr);
  process.stderr.write(
    ['\n', ...unknown.map((finding) => `${describeFinding(finding, colorize)}\n\n`)].join(''),
  );

  for (const text of summarize(results, job, baseline, incompleteReason)) printMessage(text);

  const isUpdated = job.updatesBaseline && tryUpdate(job, results, incompleteReason);
  if (job.json) writeReport(job.json, results, ending, baseline, incompleteReason === undefined);

  if (ending.interruption) return INTERRUPTED + constants.signals[ending.interruption];
  if (incompleteReason) return FAILED;
  if (results.counts.reached === 0) return NO_CHECK_RAN;
  return unknown.length === 0 || isUpdated ? PASSED : FAILED;
}
