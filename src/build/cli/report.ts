// What a run says as it goes, and its exit code.
import type { RewriteResult } from '../options/results.js';
import { isInvalidSource } from '../source/parse.js';
import { isMissingPeer } from '../source/peers.js';
import type { Job } from './arguments.js';
import type { FoundFile } from './find-files.js';
import { DONE, FAILED, pluralize, printMessage, WOULD_CHANGE } from './messages.js';

export class Report {
  /** What `changed` and `kept` count. */
  readonly #unit: string;
  readonly #totals = {
    files: 0,
    changedFiles: 0,
    changed: 0,
    kept: 0,
    otherNotes: 0,
    skippedLinks: 0,
    skippedSpecialFiles: 0,
    failed: 0,
  };

  constructor(readonly job: Job) {
    this.#unit = job.mode === 'derive' ? 'parameter' : 'call';
  }

  readonly fail = (path: string, error: unknown): void => {
    // Without its parser, every other file would fail in the same way.
    if (isMissingPeer(error)) throw error;
    const { code, message } = error as NodeJS.ErrnoException;
    const cause = code === 'ENOENT' ? 'No such file or folder. Check the path.' : message;
    printMessage(isInvalidSource(error) ? message : `${path}: ${cause}`);
    this.#totals.failed++;
  };

  /** Runs `step` on each file. A file for which it throws is reported, and left out of the results. */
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
    this.#totals[isLink ? 'skippedLinks' : 'skippedSpecialFiles']++;
  }

  addSource(path: string, result: RewriteResult, isChanged: boolean): void {
    const { changed, kept, notes, errorModuleWarning } = result;
    const subject = changed > 0 ? pluralize(changed, this.#unit) : 'It';
    this.addFile(path, isChanged ? `${subject} would change` : undefined);
    if (this.job.verbose) {
      for (const { line, column, reason } of notes) printMessage(`${path}:${line}:${column}: ${reason}`);
    } else if (errorModuleWarning) {
      printMessage(`${path}: ${errorModuleWarning}`);
    }
    this.#totals.changed += changed;
    this.#totals.kept += kept;
    this.#totals.otherNotes += notes.length - kept;
  }

  /** `change` is what `--check` says of a file that is not up to date. */
  addFile(path: string, change: string | undefined): void {
    this.#totals.files++;
    if (change === undefined) return;
    this.#totals.changedFiles++;
    if (this.job.output === 'check') printMessage(`${path}: ${change}`);
  }

  /** Prints the summary, and gives the exit code. */
  close(): number {
    const { mode, output, verbose } = this.job;
    const { files, changedFiles, changed, kept, otherNotes, skippedLinks, skippedSpecialFiles, failed } =
      this.#totals;
    const verb = output === 'check' ? 'would change' : 'changed';
    const sentences = [
      `${changedFiles} of ${pluralize(files, 'file')} ${verb}: ${pluralize(changed, this.#unit)} ${verb}, ${kept} kept.`,
    ];
    if (otherNotes > 0 && mode === 'derive') sentences.push(`${pluralize(otherNotes, 'further note')}.`);
    else if (otherNotes > 0) sentences.push(`${pluralize(otherNotes, 'import')} not followed.`);
    if (skippedLinks > 0) sentences.push(`${pluralize(skippedLinks, 'link')} skipped.`);
    if (skippedSpecialFiles > 0) sentences.push(`${pluralize(skippedSpecialFiles, 'special file')} skipped.`);
    if (failed > 0) sentences.push(`${failed} failed.`);
    if (kept + otherNotes > 0 && !verbose) sentences.push('Add --verbose to see where and why.');
    printMessage(sentences.join(' '));

    if (failed > 0) return FAILED;
    return output === 'check' && changedFiles > 0 ? WOULD_CHANGE : DONE;
  }
}
