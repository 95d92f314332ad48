// A run of `strip`, `inline` or `derive`. It plans all files, decides which helpers they share, and only then writes.
import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { baselineOf } from '../derive/baseline-lookup.js';
import { Build } from '../derive/build.js';
import { planDerive, plannedAs, type PlannedFile } from '../derive/derive.js';
import type { PackageApi } from '../derive/public/package-api.js';
import { canonicalPath } from '../modules/files.js';
import { Project } from '../modules/project.js';
import type { FindMap } from '../options/results.js';
import { COMPONENT_FILE, importsLibrary } from '../rewrite/components.js';
import { AS_FLAGS, explainNothingChecked } from '../rewrite/nothing-checked.js';
import { rewrite, type Settings } from '../rewrite/rewrite.js';
import { isCodeFile } from '../source/parse.js';
import { isSharedFile } from '../source/shared-file.js';
import type { Job } from './arguments.js';
import { destinationsOf } from './error-module.js';
import { type FoundFile, listFiles, whySkipped } from './find-files.js';
import { removeLeftovers } from './leftovers.js';
import { FAILED, printMessage } from './messages.js';
import { findAssets, OutDir } from './out-dir.js';
import { type FinishedSource, finishSource } from './output.js';
import { assertWhole, describeNested, describeUnmarked, findPackages, readApis } from './public-files.js';
import { readSource, type Source } from './read-source.js';
import { Report } from './report.js';
import { saveSharedFiles, shareHelpers } from './sharing/share.js';
import { removeStaleFiles } from './sharing/stale-files.js';

function settingsOf({ mode, deriveOptions, libraryNames, outDir, paths }: Job): Settings {
  const project = new Project();
  const { functions, entries } = deriveOptions;
  return {
    mode,
    ...deriveOptions,
    libraryNames,
    project,
    output: outDir ? { folder: canonicalPath(outDir), sources: paths.map(canonicalPath) } : undefined,
    packages: functions === 'public' && !entries ? findPackages(paths, project) : undefined,
  };
}

/** Shared files of an earlier run are written anew or removed, and so are neither read nor copied. */
const replacesSharedFiles = ({ mode, output }: Job): boolean => mode === 'derive' && output !== 'stdout';

/** Sorts the files into those to rewrite and those to copy, and reports the rest. */
function sortFiles(
  found: FoundFile[],
  settings: Settings,
  report: Report,
): Record<'sources' | 'copies', FoundFile[]> {
  const sources: FoundFile[] = [];
  const copies: FoundFile[] = [];
  report.attempt(found, (file) => {
    const { path, isSource } = file;
    const reason = whySkipped(file, report.job);
    if (reason) {
      report.skip(file, reason);
    } else if (!isSource) {
      copies.push(file);
    } else if (COMPONENT_FILE.test(path)) {
      if (settings.mode !== 'derive' && importsLibrary(readFileSync(path, 'utf8'), path, settings)) {
        throw new Error('Its checks are not handled: the command reads no components. Use the plugin.');
      }
      copies.push(file);
    } else if (!isSharedFile(path) || !replacesSharedFiles(report.job)) {
      sources.push(file);
    }
  });
  return { sources, copies };
}

function planSource({ code, path, storedMap }: Source, job: Job, settings: Settings): PlannedFile {
  const findMap: FindMap = () => (job.output === 'check' ? undefined : storedMap()?.map);
  if (job.mode === 'derive') return planDerive({ code, filename: path, findMap }, settings);
  return plannedAs(rewrite(code, path, settings, findMap));
}

/**
 * Whether the run may write: not if a file has earlier checks that cannot be replaced, or if a file of a package has
 * failed. A package's checks rely on the marks on its own calls, so its files change together or not at all.
 */
function canWrite(paths: string[], finished: FinishedSource[], apis: PackageApi[]): boolean {
  const fixed = finished.filter(({ result }) => result.hasFixedChecks);
  for (const { path, result } of fixed) printMessage(`${path}: ${result.notes[0].reason}`);
  const ready = new Set(finished.map(({ realPath }) => realPath));
  const failed = paths.filter((path) => !ready.has(path));
  return fixed.length === 0 && !failed.some((path) => apis.some(({ files }) => files.has(path)));
}

/** Returns the exit code. Throws if the run cannot start. */
export function runJob(job: Job): number {
  const settings = settingsOf(job);
  // A baseline that cannot be read stops the run before any file is written.
  baselineOf(settings);
  const report = new Report(job);
  const found = listFiles(job, report.fail);
  const { sources, copies } = sortFiles(found, settings, report);
  const paths = sources.map(({ realPath }) => realPath);
  const codePaths = paths.filter(isCodeFile);
  const apis = settings.functions === 'public' ? readApis(codePaths, settings) : [];
  assertWhole(apis, paths);

  const outDir = job.outDir ? new OutDir(job.outDir, found) : undefined;
  const destinations = destinationsOf(sources, outDir, settings);
  const buildSettings = { ...settings, destinations, build: new Build() };
  const planned = report.attempt(sources, (file) => {
    const source = readSource(file, outDir?.claim(file) ?? file.realPath, settings);
    return { ...source, ...planSource(source, job, buildSettings) };
  });
  const members = planned.flatMap(({ checked, realPath, destination }) =>
    checked ? { checked, path: realPath, destination } : [],
  );
  const sharing = shareHelpers(members, codePaths, settings.project);
  const finished = report.attempt(planned, ({ checked, finish, ...source }) =>
    finishSource(source, finish(checked && sharing.imports.get(checked)), job, outDir),
  );
  if (!canWrite(paths, finished, apis) || !saveSharedFiles(sharing, settings.project, report)) {
    printMessage('No file was changed.');
    return FAILED;
  }

  const saved = report.attempt(finished, (file) => {
    file.save?.();
    report.addSource(file.path, file.result, file.isChanged);
    return file;
  });
  if (outDir) {
    const named = saved.filter(({ path }) => job.paths.includes(path));
    const assets = named.flatMap((file) => findAssets(file.result.code, file));
    report.attempt([...copies, ...assets], (file) => outDir.copy(file));
  }
  const written = outDir?.destinations ?? saved.map(({ destination }) => destination);
  if (outDir || job.output === 'write') removeLeftovers(written);
  if (replacesSharedFiles(job)) {
    const earlier = outDir ? [] : found.filter(({ path, isLink }) => isSharedFile(path) && !isLink);
    const folders = [...written, ...earlier.map(({ realPath }) => realPath)].map(dirname);
    removeStaleFiles(new Set(folders), new Set(sharing.files.keys()), report);
  }

  const exitCode = report.close();
  if (job.mode !== 'derive' || exitCode === FAILED) return exitCode;
  const hasChecks = saved.some(({ result }) => result.hasChecks);
  const remark = hasChecks ? describeUnmarked(apis, paths) : explainNothingChecked(paths, settings, AS_FLAGS);
  for (const text of [remark, describeNested(paths, settings), ...sharing.remarks]) {
    if (text) printMessage(text);
  }
  return exitCode;
}
