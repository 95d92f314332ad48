// A run of `strip`, `inline` or `derive`. It plans all files, decides which helpers they share, and only then writes.
import { dirname } from 'node:path';
import { baselineOf } from '../derive/baseline-lookup.js';
import { Build } from '../derive/build.js';
import type { PackageApi } from '../derive/public/package-api.js';
import { canonicalPath } from '../modules/files.js';
import { Project } from '../modules/project.js';
import type { Settings } from '../rewrite/rewrite.js';
import { isSharedFile } from '../source/shared-file.js';
import { COMPONENT_FILE } from '../rewrite/components.js';
import { AS_FLAGS, explainNothingChecked } from '../rewrite/nothing-checked.js';
import type { Job } from './arguments.js';
import { destinationsOf } from './error-module.js';
import { type FoundFile, listFiles, whySkipped } from './find-files.js';
import { removeLeftovers } from './leftovers.js';
import { findAssets, OutDir } from './out-dir.js';
import {
  passComponent,
  type FinishedSource,
  finishSource,
  type PlannedSource,
  planSource,
  type Run,
} from './plan.js';
import { assertWhole, describeNested, describeUnmarked, findPackages, readApis } from './public-files.js';
import { FAILED, printMessage, Report } from './report.js';
import { removeStaleFiles, saveSharedFiles } from './sharing/save.js';
import { shareHelpers, type Sharing } from './sharing/share.js';

function settingsOf({ mode, deriveOptions, libraryNames, outDir, paths }: Job): Settings {
  const project = new Project();
  const { functions, entries } = deriveOptions;
  return {
    mode,
    ...deriveOptions,
    libraryNames,
    project,
    output: outDir === '' ? undefined : { folder: canonicalPath(outDir), sources: paths.map(canonicalPath) },
    packages: functions === 'public' && !entries ? findPackages(paths, project) : undefined,
  };
}

/** The files of a job, by what is done with them. Those that are skipped are named. */
function sortFiles(
  found: FoundFile[],
  report: Report,
): Record<'sources' | 'components' | 'others', FoundFile[]> {
  const { job } = report;
  const files = found.filter((file) => {
    const reason = whySkipped(file, job);
    if (reason) report.skip(file, reason);
    // Those of an earlier run are written anew, or not at all.
    const isReplaced =
      job.mode === 'derive' && job.output !== 'stdout' && file.isSource && isSharedFile(file.path);
    return !reason && !isReplaced;
  });
  const isComponent = ({ path, isSource }: FoundFile): boolean => isSource && COMPONENT_FILE.test(path);
  return {
    sources: files.filter((file) => file.isSource && !isComponent(file)),
    components: files.filter(isComponent),
    others: files.filter(({ isSource }) => !isSource),
  };
}

function shareAmong(sources: PlannedSource[], { project }: Settings): Sharing {
  const members = sources.flatMap(({ path, destination, planned: { checked } }) =>
    checked ? { checked, path: canonicalPath(path), destination } : [],
  );
  return shareHelpers(
    members,
    sources.map(({ path }) => canonicalPath(path)),
    project,
  );
}

/** The files of a package agree on which calls are marked, so they change together or not at all. */
function canWrite(sources: FoundFile[], finished: FinishedSource[], apis: PackageApi[]): boolean {
  const fixed = finished.filter(({ result }) => result.hasFixedChecks);
  for (const { path, result } of fixed) printMessage(`${path}: ${result.notes[0].reason}`);
  const ready = new Set(finished.map(({ path }) => path));
  const failed = sources.filter(({ path }) => !ready.has(path)).map(({ path }) => canonicalPath(path));
  return fixed.length === 0 && !failed.some((path) => apis.some(({ files }) => files.has(path)));
}

function saveSources(finished: FinishedSource[], report: Report): FinishedSource[] {
  return report.attempt(finished, (file) => {
    file.save?.();
    report.addSource(file.path, file.result, file.isChanged);
    return file;
  });
}

function printRemarks(paths: string[], apis: PackageApi[], sharing: Sharing, run: Run, report: Report): void {
  const { settings } = run;
  const remark =
    report.totals.checkedFiles > 0 ?
      describeUnmarked(apis, paths)
    : explainNothingChecked(paths, settings, AS_FLAGS);
  for (const text of [remark, describeNested(paths, settings), ...sharing.remarks]) {
    if (text) printMessage(text);
  }
}

export function runJob(job: Job): number {
  const settings = settingsOf(job);
  // One that cannot be read stops the run before any file is written.
  baselineOf(settings);
  const report = new Report(job);
  const found = listFiles(job, report.fail);
  const { sources, components, others } = sortFiles(found, report);
  const paths = sources.map(({ path }) => path);
  const apis = settings.functions === 'public' ? readApis(paths, settings) : [];
  assertWhole(apis, paths);

  const outDir = job.output === 'out-dir' ? new OutDir(job.outDir, found) : undefined;
  settings.destinations = destinationsOf(sources, outDir, settings);
  const run: Run = { job, settings, build: new Build(), outDir };
  const plainComponents = report.attempt(components, (file) => passComponent(file, settings));
  const planned = report.attempt(sources, (file) => planSource(file, run));
  const sharing = shareAmong(planned, settings);
  const finished = report.attempt(planned, (file) => finishSource(file, sharing, run));
  if (!canWrite(sources, finished, apis) || !saveSharedFiles(sharing, settings.project, report)) {
    printMessage('No file was changed.');
    return FAILED;
  }

  const saved = saveSources(finished, report);
  if (outDir) {
    const named = saved.filter(({ path }) => job.paths.includes(path));
    const assets = named.flatMap((file) => findAssets(file.result.code, file));
    report.attempt([...others, ...plainComponents, ...assets], (file) => outDir.copy(file));
  }
  const written = outDir?.destinations ?? saved.map(({ destination }) => destination);
  if (outDir || job.output === 'write') removeLeftovers(written);
  if (job.mode === 'derive' && job.output !== 'stdout') {
    const earlier =
      outDir ?
        []
      : found
          .filter(({ path, isLink }) => isSharedFile(path) && !isLink)
          .map(({ path }) => canonicalPath(path));
    removeStaleFiles(new Set([...written, ...earlier].map(dirname)), sharing, report);
  }

  const exitCode = report.close();
  if (job.mode === 'derive' && exitCode !== FAILED) printRemarks(paths, apis, sharing, run, report);
  return exitCode;
}
