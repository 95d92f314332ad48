// What a run says as it goes, and its exit code.
import type { RewriteResult } from '../options/results.js';
import { isInvalidSource } from '../source/parse.js';
import { isMissingPeer } from '../source/peers.js';
import type { Job } from './arguments.js';
import type { FoundFile } from './find-files.js';
import { pluralize, summary, type Totals, unitOf } from './summary.js';

export const DONE = 0;
const WOULD_CHANGE = 1;
export const FAILED = 2;

// Standard output is for code alone.
export function printMessage(text: string): void {
  process.stderr.write(`${text}\n`);
}

function describeError(path: string, error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException;
  if (isInvalidSource(error)) return message;
  return `${path}: ${code === 'ENOENT' ? 'No such file or folder. Check the path.' : message}`;
}

export class Report {
  readonly totals: Totals = {
    files: 0,
    changedFiles: 0,
    changed: 0,
    kept: 0,
    unfollowed: 0,
    skippedLinks: 0,
    skippedSpecialFiles: 0,
    failed: 0,
    checkedFiles: 0,
  };

  constructor(readonly job: Job) {}

  readonly fail = (path: string, error: unknown): void => {
    // Without its parser, every other file would fail in the same way.
    if (isMissingPeer(error)) throw error;
    printMessage(describeError(path, error));
    this.totals.failed++;
  };

  /** Does a step for each file, and gives what came of those for which it did not throw. */
  attempt<File extends { path: string }, Result>(files: File[], step: (file: File) => Result): Result[] {
    return files.flatMap((file) => {
      try {
        return [step(file)];
      } catch (error) {
        this.fail(file.path, error);
        return [];
      }
    });
  }

  skip({ path, isLink }: FoundFile, reason: string): void {
    printMessage(`${path}: Skipped. ${reason}`);
    this.totals[isLink ? 'skippedLinks' : 'skippedSpecialFiles']++;
  }

  addSource(path: string, result: RewriteResult, isChanged: boolean): void {
    const { changed, kept, notes, hasChecks, errorModuleWarning } = result;
    const { job, totals } = this;
    const subject = changed > 0 ? pluralize(changed, unitOf(job)) : 'It';
    this.addFile(path, isChanged ? `${subject} would change` : undefined);
    for (const { line, column, reason } of job.verbose ? notes : []) {
      printMessage(`${path}:${line}:${column}: ${reason}`);
    }
    if (errorModuleWarning && !job.verbose) printMessage(`${path}: ${errorModuleWarning}`);
    if (hasChecks) totals.checkedFiles++;
    totals.changed += changed;
    totals.kept += kept;
    totals.unfollowed += notes.length - kept;
  }

  /** `change` is what `--check` says of a file that is not up to date. */
  addFile(path: string, change: string | undefined): void {
    this.totals.files++;
    if (change === undefined) return;
    this.totals.changedFiles++;
    if (this.job.output === 'check') printMessage(`${path}: ${change}`);
  }

  /** Prints the summary, and gives the exit code. */
  close(): number {
    const { job, totals } = this;
    printMessage(summary(totals, job));
    if (totals.failed > 0) return FAILED;
    return job.output === 'check' && totals.changedFiles > 0 ? WOULD_CHANGE : DONE;
  }
}
