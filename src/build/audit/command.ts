// `typeof-args audit`: runs the user's command, merges the journals that its threads wrote, and prints the findings.
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { constants, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { assertWritable } from '../cli/files.js';
import { pluralize, printMessage } from '../cli/messages.js';
import { Baseline, readBaseline } from '../derive/baseline.js';
import { canonicalPath, shownPath } from '../modules/files.js';
import { MANIFEST, packageFolderOf } from '../modules/manifest.js';
import { Project } from '../modules/project.js';
import { loadParser } from '../source/peers.js';
import type { AuditJob } from './arguments.js';
import { AUDIT_VARIABLE, type AuditOptions } from './audited-process.js';
import { runCommand } from './child.js';
import { updateBaseline, writeReport } from './files.js';
import { type AuditResults, readResults } from './findings.js';
import { listProcesses } from './journal.js';
import { findObsoleteEntries } from './obsolete-entries.js';
import { describeFinding, wrap } from './report.js';
import { summarize } from './summary.js';

const PASSED = 0;
const FAILED = 1;
const NO_CHECK_RAN = 2;
/** As in a shell, the exit code after a signal is this plus the signal's number. */
const INTERRUPTED = 128;

/**
 * Our `--require` comes first, so that the files which the user's preloads load get checks. Under Yarn PnP it comes
 * last, since no package can be loaded before Yarn's own preload has run.
 */
function nodeOptions(): string {
  const ours = `--require ${JSON.stringify(createRequire(import.meta.url).resolve('./register.cjs'))}`;
  const options = [ours, process.env.NODE_OPTIONS ?? ''];
  return (process.versions.pnp ? options.reverse() : options).join(' ').trim();
}

/** Throws if the baseline cannot be read. */
function openBaseline({ baseline, updatesBaseline }: AuditJob): Baseline | undefined {
  if (baseline === undefined) return undefined;
  const path = resolve(baseline);
  return updatesBaseline && !existsSync(path) ? new Baseline(path) : readBaseline(path, new Project());
}

async function record({ command, deriveOptions }: AuditJob, baseline?: Baseline): Promise<AuditResults> {
  const root = canonicalPath('.');
  const packageFolder = packageFolderOf(join(root, MANIFEST), new Project()) ?? root;
  const journalFolder = mkdtempSync(join(resolve(tmpdir()), 'typeof-args-audit-'));
  const options: AuditOptions = { ...deriveOptions, root, packageFolder, journalFolder };
  try {
    const env = { ...process.env, NODE_OPTIONS: nodeOptions(), [AUDIT_VARIABLE]: JSON.stringify(options) };
    const exit = await runCommand(command, env, () => listProcesses(journalFolder));
    return readResults(journalFolder, exit, baseline);
  } finally {
    rmSync(journalFolder, { recursive: true, force: true, maxRetries: 3 });
  }
}

/** Writes the baseline if the run was complete. Returns a message that says whether it did. */
function tryUpdate(job: AuditJob, results: AuditResults): string {
  if (results.whyIncomplete || results.counts.reached === 0) {
    return 'The baseline was not written, since this run may have missed findings.';
  }
  // The baseline is read again, since it may have been edited during the run.
  const baseline = openBaseline(job)!;
  const count = updateBaseline(baseline, results, findObsoleteEntries(baseline, results, job));
  return `${shownPath(baseline.path)} now lists ${pluralize(count, 'finding')}.`;
}

/** Returns the exit code. Throws if the audit cannot start. */
export async function runAudit(job: AuditJob): Promise<number> {
  loadParser();
  const baseline = openBaseline(job);
  for (const path of [job.updatesBaseline && job.baseline, job.json]) {
    if (path) assertWritable(canonicalPath(path), `${path}: It`);
  }

  const results = await record(job, baseline);
  const newFindings = results.findings.filter(({ known }) => !known);
  printMessage('');
  for (const finding of newFindings) printMessage(`${describeFinding(finding, process.stderr)}\n`);
  for (const sentence of summarize(results, job, baseline)) printMessage(wrap(sentence));
  if (job.updatesBaseline) printMessage(wrap(tryUpdate(job, results)));
  if (job.json) writeReport(job.json, results);

  if (results.interruption) return INTERRUPTED + constants.signals[results.interruption];
  if (results.whyIncomplete) return FAILED;
  if (results.counts.reached === 0) return NO_CHECK_RAN;
  return newFindings.length === 0 || job.updatesBaseline ? PASSED : FAILED;
}
