import { statSync } from 'node:fs';
import { join } from 'node:path';
import { MISSING_PEER } from '../../source/peers.js';
import { HELP, type Job, readArguments } from './arguments.js';
import { findFiles, realPath } from './files.js';
import { processFile } from './process-file.js';

const DONE = 0;
const WOULD_CHANGE = 1;
const FAILED = 2;

// Standard output is for code alone.
function tell(text: string): void {
  process.stderr.write(`${text}\n`);
}

const count = (amount: number, noun: string): string => `${amount} ${noun}${amount === 1 ? '' : 's'}`;

function describeError(path: string, error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException;
  if (code === 'ERR_INVALID_SOURCE') return message;
  return `${path}: ${code === 'ENOENT' ? 'No such file or folder. Check the path.' : message}`;
}

interface Totals {
  files: number;
  changedFiles: number;
  /** This and the next count calls. */
  changed: number;
  kept: number;
  /** Files and folders that could not be done. */
  failed: number;
}

function summary({ files, changedFiles, changed, kept, failed }: Totals, job: Job): string {
  const verb = job.output === 'check' ? 'would change' : 'changed';
  const done = `${changedFiles} of ${count(files, 'file')} ${verb}: ${count(changed, 'call')} ${verb}, ${kept} kept.`;
  return failed > 0 ? `${done} ${failed} failed.` : done;
}

function runJob(job: Job): number {
  const totals: Totals = { files: 0, changedFiles: 0, changed: 0, kept: 0, failed: 0 };
  const fail = (path: string, error: unknown): void => {
    // Without its parser, every other file would fail in the same way.
    if ((error as NodeJS.ErrnoException).code === MISSING_PEER) throw error;
    tell(describeError(path, error));
    totals.failed++;
  };

  const found = job.paths.flatMap((path) => findFiles(path, job.outDir, fail));
  const files = new Map(found.map((file) => [realPath(file.path), file]));
  const written = new Set<string>();
  for (const { path, relativePath } of files.values()) {
    try {
      const destination = job.output === 'out-dir' ? join(job.outDir, relativePath) : path;
      const target = realPath(destination);
      if (job.output === 'out-dir' && (files.has(target) || written.has(target))) {
        throw new Error(
          `Its output would overwrite ${destination}. Choose another --out-dir, or use --write.`,
        );
      }
      written.add(target);

      const { changed, kept } = processFile(path, destination, job);
      if (changed > 0 && job.output === 'check') tell(`${path}: ${count(changed, 'call')} would change`);
      totals.files++;
      if (changed > 0) totals.changedFiles++;
      totals.changed += changed;
      totals.kept += kept;
    } catch (error) {
      fail(path, error);
    }
  }

  tell(summary(totals, job));
  if (totals.failed > 0) return FAILED;
  return job.output === 'check' && totals.changed > 0 ? WOULD_CHANGE : DONE;
}

const isOneFile = (paths: string[]): boolean =>
  paths.length === 1 && !statSync(paths[0], { throwIfNoEntry: false })?.isDirectory();

/** Runs the command, and returns its exit code. */
export function run(args: string[], version: string): number {
  try {
    const job = readArguments(args);
    if (typeof job === 'string') {
      process.stdout.write(job === 'help' ? HELP : `${version}\n`);
      return DONE;
    }
    if (job.output === 'stdout' && !isOneFile(job.paths)) {
      throw new Error('Only one file can be printed. Add --write, --out-dir or --check.');
    }
    return runJob(job);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    tell(`typeof-args: ${message}${code === MISSING_PEER ? '' : '\nSee typeof-args --help.'}`);
    return FAILED;
  }
}
