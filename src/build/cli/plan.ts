// The two steps that each source file takes before anything is written.
import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import type { Build } from '../derive/build.js';
import { planDerive, plannedAs, type PlannedFile } from '../derive/derive.js';
import { canonicalPath } from '../modules/files.js';
import type { FindMap, RewriteResult } from '../options/results.js';
import { rewrite, type Settings } from '../rewrite/rewrite.js';
import { importsLibrary } from '../rewrite/components.js';
import type { Job } from './arguments.js';
import type { FoundFile } from './find-files.js';
import type { OutDir } from './out-dir.js';
import { inPlace, type Save, toOutDir, toStdout } from './output.js';
import { notUtf8, readSource, type Source } from './read-source.js';
import type { Sharing } from './sharing/share.js';

/** What the files of a run have in common. */
export interface Run {
  job: Job;
  settings: Settings;
  build: Build;
  outDir: OutDir | undefined;
}

export interface PlannedSource extends FoundFile {
  source: Source;
  /** It is canonical. */
  destination: string;
  planned: PlannedFile;
}

export interface FinishedSource extends FoundFile {
  destination: string;
  result: RewriteResult;
  isChanged: boolean;
  save: Save | undefined;
}

/** Gives a component that needs no change, and throws for any other. */
export function passComponent(file: FoundFile, settings: Settings): FoundFile {
  const { path } = file;
  if (settings.mode !== 'derive' && importsLibrary(readFileSync(path, 'utf8'), path, settings)) {
    throw new Error('Its checks are not handled: the command reads no components. Use the plugin.');
  }
  return file;
}

export function planSource(file: FoundFile, { job, settings, build, outDir }: Run): PlannedSource {
  const destination = outDir?.claim(file) ?? canonicalPath(file.path);
  const source = readSource(file.path, settings);
  const findMap: FindMap = () => (job.output === 'check' ? undefined : source.storedMap()?.map);
  const planned =
    job.mode === 'derive' ?
      planDerive({ code: source.code, filename: file.path, findMap }, { ...settings, build })
    : plannedAs(rewrite(source.code, file.path, settings, findMap));
  return { ...file, source, destination, planned };
}

export function finishSource(
  { source, planned, ...file }: PlannedSource,
  { imports }: Sharing,
  { job, outDir }: Run,
): FinishedSource {
  const result = planned.finish(planned.checked && imports.get(planned.checked));
  if (result.map && !isUtf8(source.bytes)) throw notUtf8();
  const isChanged = result.map !== null || source.isMapPending;
  let save: Save | undefined;
  if (outDir) save = toOutDir(result, source, file, outDir, job);
  else if (job.output === 'stdout') save = toStdout(result, source, job);
  else if (job.output === 'write' && isChanged) save = inPlace(result, source, job);
  return { ...file, result, isChanged, save };
}
