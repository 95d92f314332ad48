// The entries of a baseline that a run has shown to be of no more use. It may have run only some of the tests.
import { resolve } from 'node:path';
import { type Baseline, type BaselineEntry, fileOf, identityOf } from '../derive/baseline.js';
import { derive } from '../derive/derive.js';
import type { DeriveSettings } from '../derive/settings.js';
import { publicApiOf } from '../derive/public/public-api.js';
import { isFile, portablePath } from '../modules/files.js';
import { isProjectError } from '../modules/project-error.js';
import type { CheckedParameter } from '../options/results.js';
import { groupBy } from '../source/collections.js';
import { lazily } from '../source/lazily.js';
import { isInvalidSource } from '../source/parse.js';
import type { AuditResults } from './findings.js';

function checkedParametersIn(path: string, settings: DeriveSettings): CheckedParameter[] {
  return derive(settings.project.textOf(path) ?? '', path, settings).parameters ?? [];
}

/** One declaration file has the types of many files of code, and a run need not load them all. */
function publicParametersOf({ files }: AuditResults, settings: DeriveSettings): CheckedParameter[] {
  if (settings.functions !== 'public') return [];
  const apis = new Set(files.map(({ path }) => publicApiOf(path, settings)));
  const paths = [...apis].flatMap((api) => [...api.files.keys()]);
  return paths.flatMap((path) => checkedParametersIn(path, settings));
}

/**
 * Of the entries that a run had no check for, those that no audit could check any more. The run may just not have
 * selected a function, or have lost it to a loader, so each file that it has read is looked at again.
 */
function findGone(
  unchecked: BaselineEntry[],
  baseline: Baseline,
  results: AuditResults,
  settings: DeriveSettings,
): BaselineEntry[] {
  const { folder } = baseline;
  const read = [...results.files.map(({ path }) => path), ...results.parameters.map(({ file }) => file)];
  const pathsByFile = new Map(read.map((path) => [portablePath(path, folder), path]));
  const publicOnes = lazily(() => baseline.identitiesOf(publicParametersOf(results, settings)));

  return [...groupBy(unchecked, fileOf)].flatMap(([file, entries]) => {
    const path = pathsByFile.get(file);
    if (path === undefined) {
      const isThere = file.startsWith('node_modules/') || isFile(resolve(folder, file));
      return isThere ? [] : entries;
    }
    try {
      const annotated = baseline.identitiesOf(checkedParametersIn(path, { ...settings, functions: 'all' }));
      return entries.filter(
        (entry) => !annotated.has(identityOf(entry)) && !publicOnes().has(identityOf(entry)),
      );
    } catch (error) {
      // Of what cannot be read, nothing is known to be gone.
      if (isInvalidSource(error) || isProjectError(error)) return [];
      throw error;
    }
  });
}

/** Functions of one name in one file share an entry, so all of them must have been called. */
export function findObsoleteEntries(
  baseline: Baseline,
  results: AuditResults,
  settings: DeriveSettings,
): Set<BaselineEntry> {
  const { parameters, findings, reachedIds } = results;
  const checked = baseline.identitiesOf(parameters);
  const notCleared = baseline.identitiesOf([
    ...findings,
    ...parameters.filter(({ id }) => !reachedIds.has(id)),
  ]);
  const cleared = baseline.entries.filter(
    (entry) => checked.has(identityOf(entry)) && !notCleared.has(identityOf(entry)),
  );
  const unchecked = baseline.entries.filter((entry) => !checked.has(identityOf(entry)));
  return new Set([...cleared, ...findGone(unchecked, baseline, results, { ...settings, isAudit: true })]);
}
