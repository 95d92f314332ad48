import { readFileSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';
import { baselineOf } from '../../derive/baseline-lookup.js';
import { canonicalPath } from '../../modules/files.js';
import { Project } from '../../modules/project.js';
import type { Settings } from '../../rewrite.js';
import { isInvalidSource } from '../../source/parse.js';
import { isMissingPeer } from '../../source/peers.js';
import { COMPONENT_FILE, importsLibrary } from '../components.js';
import { AS_FLAGS, explainNothingChecked } from '../nothing-checked.js';
import type { Job } from './arguments.js';
import { findAssets, findFiles, type FoundFile, writeAtomically } from './files.js';
import { type ProcessedFile, processFile } from './process-file.js';
import { assertWhole, describeNested, describeUnmarked, findPackages, readApis } from './public-files.js';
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

/** Why a link is not followed, if it is not. What it leads to may belong to another project. */
function whySkipped({ linkTo }: FoundFile, { output }: Job): string | undefined {
  if (linkTo === 'nothing') return 'It is a link that leads to no file.';
  const isFollowed = linkTo === undefined || (linkTo === 'file' && output !== 'write');
  return isFollowed ? undefined : `It is a link to a ${linkTo}. Name it on the command line to include it.`;
}

/** Each file once, and under `--out-dir` once for each place that it has there. */
function listFiles(found: FoundFile[], job: Job): FoundFile[] {
  const isCopied = job.output === 'out-dir';
  const roots = job.paths.map(canonicalPath);
  const leadsInside = ({ path }: FoundFile): boolean =>
    roots.some((root) => `${canonicalPath(path)}${sep}`.startsWith(`${root}${sep}`));
  // What such a link leads to is found by its own name.
  const needed = found.filter(
    (file) => isCopied || !file.linkTo || file.linkTo === 'nothing' || !leadsInside(file),
  );
  const keyOf = ({ path, relativePath, linkTo }: FoundFile): string =>
    `${canonicalPath(path)}\0${isCopied && linkTo ? relativePath : ''}`;
  return [...new Map(needed.map((file) => [keyOf(file), file])).values()];
}

export function runJob(job: Job): number {
  const settings: Settings = {
    mode: job.mode,
    ...job.deriveOptions,
    libraryNames: job.libraryNames,
    project: new Project(),
    output:
      job.outDir === '' ?
        undefined
      : { folder: canonicalPath(job.outDir), sources: job.paths.map(canonicalPath) },
  };
  // One that cannot be read stops the run before any file is written.
  baselineOf(settings);
  const totals: Totals = {
    files: 0,
    changedFiles: 0,
    changed: 0,
    kept: 0,
    unfollowed: 0,
    skipped: 0,
    failed: 0,
    checkedFiles: 0,
  };
  const fail = (path: string, error: unknown): void => {
    // Without its parser, every other file would fail in the same way.
    if (isMissingPeer(error)) throw error;
    printMessage(describeError(path, error));
    totals.failed++;
  };

  const files = listFiles(
    job.paths.flatMap((path) => findFiles(path, job.outDir, fail)),
    job,
  );
  const paths = files.map(({ path }) => path);
  const isPublic = settings.functions === 'public';
  if (isPublic && !settings.entries) settings.packages = findPackages(job.paths, settings.project);
  const apis = isPublic ? readApis(paths, settings) : [];
  assertWhole(
    apis,
    files.filter((file) => !whySkipped(file, job)).map(({ path }) => path),
  );
  const taken = new Set(paths.map(canonicalPath));

  function claim(destination: string): void {
    const target = canonicalPath(destination);
    if (taken.has(target)) {
      throw new Error(`Its output would overwrite ${destination}. Choose another --out-dir, or use --write.`);
    }
    taken.add(target);
  }

  const copied = new Set<string>();

  function copyAssets(code: string, file: FoundFile): void {
    for (const { path, relativePath } of findAssets(code, file)) {
      const destination = join(job.outDir, relativePath);
      if (copied.has(`${canonicalPath(path)}\0${destination}`)) continue;
      copied.add(`${canonicalPath(path)}\0${destination}`);
      claim(destination);
      writeAtomically(destination, readFileSync(path), statSync(path));
    }
  }

  function prepare({ path, relativePath }: FoundFile): ProcessedFile | undefined {
    if (COMPONENT_FILE.test(path)) {
      if (job.mode === 'derive' || !importsLibrary(readFileSync(path, 'utf8'), path, settings)) {
        return undefined;
      }
      throw new Error('Its checks are not handled: the command reads no components. Use the plugin.');
    }
    const destination = job.output === 'out-dir' ? join(job.outDir, relativePath) : path;
    if (job.output === 'out-dir') claim(destination);
    return processFile({ path, destination }, job, settings);
  }

  function finish(file: FoundFile, processed: ProcessedFile): void {
    const { path } = file;
    const { code, map, changed, kept, notes, hasChecks } = processed.result;
    processed.finish();
    if (job.output === 'out-dir') copyAssets(code, file);
    if (map && job.output === 'check') {
      printMessage(`${path}: ${changed > 0 ? pluralize(changed, unitOf(job)) : 'It'} would change`);
    }
    for (const { line, column, reason } of job.verbose ? notes : []) {
      printMessage(`${path}:${line}:${column}: ${reason}`);
    }
    totals.files++;
    if (map) totals.changedFiles++;
    if (hasChecks) totals.checkedFiles++;
    totals.changed += changed;
    totals.kept += kept;
    totals.unfollowed += notes.length - kept;
  }

  const prepared = new Map<FoundFile, ProcessedFile>();
  // The files of a package agree on which calls are marked, so they change together or not at all.
  let mustStop = false;
  for (const file of files) {
    const why = whySkipped(file, job);
    if (why) {
      printMessage(`${file.path}: Skipped. ${why}`);
      totals.skipped++;
      continue;
    }
    try {
      const processed = prepare(file);
      if (processed) prepared.set(file, processed);
      if (!processed?.result.hasFixedChecks) continue;
      printMessage(`${file.path}: ${processed.result.notes[0].reason}`);
      mustStop = true;
    } catch (error) {
      fail(file.path, error);
      mustStop ||= apis.some((api) => api.files.has(canonicalPath(file.path)));
    }
  }
  if (mustStop) {
    printMessage('No file was changed.');
    return FAILED;
  }
  for (const [file, processed] of prepared) {
    try {
      finish(file, processed);
    } catch (error) {
      fail(file.path, error);
    }
  }

  printMessage(summary(totals, job));
  if (totals.failed > 0) return FAILED;
  if (job.mode === 'derive') {
    const remark =
      totals.checkedFiles > 0 ?
        describeUnmarked(apis, paths)
      : explainNothingChecked(paths, settings, AS_FLAGS);
    for (const text of [remark, describeNested(paths, settings)]) if (text) printMessage(text);
  }
  return job.output === 'check' && totals.changedFiles > 0 ? WOULD_CHANGE : DONE;
}
