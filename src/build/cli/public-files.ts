// The command's validation and messages for `--functions public`. `paths` are the run's files, as canonical paths.
import { dirname, join } from 'node:path';
import type { PackageApi } from '../derive/public/package-api.js';
import { listEntries } from '../derive/public/package-entries.js';
import { publicApiOf, type PublicSettings } from '../derive/public/public-api.js';
import {
  canonicalPath,
  foldersUp,
  isFile,
  isUnder,
  shownPath,
  shownPaths,
  statOf,
} from '../modules/files.js';
import { MANIFEST, packageFolderOf } from '../modules/manifest.js';
import { projectError } from '../modules/project-error.js';
import type { Project } from '../modules/project.js';
import { isSharedFile } from '../source/shared-file.js';
import { pluralize } from './messages.js';

/**
 * The packages that contain the named paths and have entry files, the innermost first. Packages further down are left
 * out, since they may be mere examples.
 */
export function findPackages(named: string[], project: Project): string[] {
  const folders = named.flatMap((path) => {
    const file = isFile(path) ? canonicalPath(path) : join(canonicalPath(path), MANIFEST);
    return (statOf(path) && packageFolderOf(file, project)) ?? [];
  });
  return [...new Set(folders)]
    .filter((folder) => listEntries(folder, project).length > 0)
    .sort((first, second) => second.length - first.length);
}

/** A message about the nested packages that `findPackages` left out, if there are any. */
export function describeNested(
  paths: string[],
  { packages = [], project }: PublicSettings,
): string | undefined {
  const folders = new Set(paths.flatMap((path) => foldersUp(dirname(path))));
  const nested = [...folders].filter(
    (folder) =>
      !packages.includes(folder) &&
      packages.some((each) => isUnder(folder, each)) &&
      /"name"\s*:/.test(project.textOf(join(folder, MANIFEST)) ?? ''),
  );
  if (nested.length === 0) return undefined;
  return `The entries of ${pluralize(nested.length, 'inner package')}, such as ${shownPath(nested[0])}, were not read. Name one to check it.`;
}

/** Reads the API of each package that the files lie in. Throws for one that cannot be read, or has no entry. */
export function readApis(paths: string[], settings: PublicSettings): PackageApi[] {
  const apis = [...new Set(paths.map((path) => publicApiOf(path, settings)))];
  if (apis.length > 0 && apis.every(({ entries }) => entries.length === 0)) {
    throw projectError(
      join(packageFolderOf(paths[0], settings.project)!, MANIFEST),
      'It names no entry in "exports", "main" or "module", and there is no index.js. Add one, or use --entry.',
    );
  }
  return apis;
}

const MAX_NAMED_FILES = 5;

/**
 * Throws if only some of the files that a package's entries load were given. The calls in an omitted file would not be
 * marked as the package's own, so the checks in the other files could refuse them.
 */
export function assertWhole(apis: PackageApi[], paths: string[]): void {
  const given = new Set(paths);
  for (const api of apis) {
    const requiredFiles = api.requiredFiles.filter((path) => !isSharedFile(path));
    const omitted = requiredFiles.filter((path) => !given.has(path));
    if (omitted.length === 0 || omitted.length === requiredFiles.length) continue;
    const advice =
      omitted.length === 1 ?
        'Name it too.'
      : `Name all of these too: ${shownPaths(omitted, MAX_NAMED_FILES)}.`;
    throw projectError(
      omitted[0],
      `An entry of the package loads it, and a package must be derived as a whole. ${advice} No file was changed.`,
    );
  }
}

/** A message about the package's files that call its checked functions and were not given, if there are any. */
export function describeUnmarked(apis: PackageApi[], paths: string[]): string | undefined {
  const given = new Set(paths);
  const unmarked = apis.flatMap(({ files, ownCalls }) =>
    [...files].flatMap(([path, { module }]) =>
      !given.has(path) && ownCalls.sitesIn(module).length > 0 ? path : [],
    ),
  );
  if (unmarked.length === 0) return undefined;
  return `The calls in ${shownPaths(unmarked, MAX_NAMED_FILES)} are checked as a user's are. Name a file to make its calls the package's own.`;
}
