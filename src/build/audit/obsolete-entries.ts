// Finds the entries of a baseline that are no longer needed. An audit may have run only some of the tests, so an entry
// is not obsolete just because no call contradicted it.
import { resolve } from 'node:path';
import { type Baseline, type BaselineEntry, fileOf, identityOf } from '../derive/baseline.js';
import { derive } from '../derive/derive.js';
import type { DeriveSettings } from '../derive/settings.js';
import { publicApiOf } from '../derive/public/public-api.js';
import { isFile, portablePath } from '../modules/files.js';
import { isProjectError } from '../modules/project-error.js';
import { Project } from '../modules/project.js';
import type { CheckedParameter } from '../options/results.js';
import { lazily } from '../source/lazily.js';
import { isInvalidSource } from '../source/parse.js';
import type { AuditJob } from './arguments.js';
import type { AuditResults } from './findings.js';

function checkedParametersIn(path: string, settings: DeriveSettings): CheckedParameter[] {
  return derive(settings.project.textOf(path) ?? '', path, settings).parameters ?? [];
}

/**
 * The checked parameters of whole packages, also in files that were not loaded: an entry names a declaration file,
 * which may hold the types of many files of code.
 */
function publicParametersOf({ files }: AuditResults, settings: DeriveSettings): CheckedParameter[] {
  if (settings.functions !== 'public') return [];
  const apis = new Set(files.map(({ path }) => publicApiOf(path, settings)));
  const paths = [...apis].flatMap((api) => [...api.files.keys()]);
  return paths.flatMap((path) => checkedParametersIn(path, settings));
}

/**
 * Returns a predicate for the entries whose parameter is gone or can no longer get a check. That this run did not check
 * one proves nothing, since `--functions` or a loader may be the cause, so its file is derived again.
 */
function createGoneTest(
  baseline: Baseline,
  results: AuditResults,
  job: AuditJob,
): (entry: BaselineEntry) => boolean {
  const settings = { ...job.deriveOptions, isAudit: true, project: new Project() };
  const { folder } = baseline;
  const read = [...results.files.map(({ path }) => path), ...results.parameters.map(({ file }) => file)];
  const pathsByFile = new Map(read.map((path) => [portablePath(path, folder), path]));
  const publicOnes = lazily(() => baseline.identitiesOf(publicParametersOf(results, settings)));

  const annotatedOnesIn = (path: string): Set<string> =>
    settings.project.once(`annotated ${path}`, () =>
      baseline.identitiesOf(checkedParametersIn(path, { ...settings, functions: 'all' })),
    );

  return (entry) => {
    const file = fileOf(entry);
    const path = pathsByFile.get(file);
    if (path === undefined) return !file.startsWith('node_modules/') && !isFile(resolve(folder, file));
    try {
      return !annotatedOnesIn(path).has(identityOf(entry)) && !publicOnes().has(identityOf(entry));
    } catch (error) {
      // An entry whose file cannot be read is kept.
      if (isInvalidSource(error) || isProjectError(error)) return false;
      throw error;
    }
  };
}

/**
 * An entry is obsolete if its parameter is gone, or was reached and not contradicted. Functions of one name in one file
 * share an entry, so all of them must have been called.
 */
export function findObsoleteEntries(
  baseline: Baseline,
  results: AuditResults,
  job: AuditJob,
): Set<BaselineEntry> {
  const { parameters, findings, reachedIds } = results;
  const checked = baseline.identitiesOf(parameters);
  const notCleared = baseline.identitiesOf([
    ...findings,
    ...parameters.filter(({ id }) => !reachedIds.has(id)),
  ]);
  const isGone = createGoneTest(baseline, results, job);
  const isObsolete = (entry: BaselineEntry): boolean =>
    checked.has(identityOf(entry)) ? !notCleared.has(identityOf(entry)) : isGone(entry);
  return new Set(baseline.entries.filter(isObsolete));
}
