// Caches the results that need a scan of a whole project, from one run to the next.
import { getOrCompute } from '../source/collections.js';
import { statOf } from './files.js';
import type { Project } from './project.js';

/**
 * `transform` and `register` start a run for each file. So a project with more files than this is scanned again only
 * after `LARGE_PROJECT_MS`.
 */
const SMALL_PROJECT = 200;
const LARGE_PROJECT_MS = 2000;

/** A file's size, mtime and ctime. A tool can set the mtime back, but not the ctime. */
export function versionOfFile(path: string): string {
  const stats = statOf(path);
  return `${stats?.size} ${stats?.mtimeMs} ${stats?.ctimeMs}`;
}

export interface VersionedResult {
  /** The version of each file that it was made from, by path. */
  versions: Map<string, string>;
}

const lastResults = new WeakMap<Project, Map<string, { result: VersionedResult; time: number }>>();

/** `update` is given the result of an earlier run, which it may keep in part or whole. */
export function cachedAcrossRuns<Result extends VersionedResult>(
  key: string,
  project: Project,
  update: (last: Result | undefined) => Result,
): Result {
  return project.once(key, () => {
    const results = getOrCompute(lastResults, project, () => new Map());
    const { result: last, time = 0 } = (results.get(key) ?? {}) as { result?: Result; time?: number };
    const isLarge = project.isRunPerFile && last !== undefined && last.versions.size > SMALL_PROJECT;
    if (isLarge && performance.now() - time < LARGE_PROJECT_MS) return last;
    const result = update(last);
    results.set(key, { result, time: performance.now() });
    return result;
  });
}
