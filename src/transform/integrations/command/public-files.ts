// What the command does for `--functions public`, before it writes anything.
import { dirname, join } from 'node:path';
import type { PackageApi } from '../../derive/public/package-api.js';
import { listEntries } from '../../derive/public/package-entries.js';
import { publicApiOf, type PublicSettings } from '../../derive/public/public-api.js';
import { canonicalPath, foldersUp, isFile, isUnder, shownPath, statOf } from '../../modules/files.js';
import { MANIFEST, packageFolderOf } from '../../modules/manifest.js';
import { projectError } from '../../modules/project-error.js';
import type { Project } from '../../modules/project.js';
import { isCodeFile } from '../../source/parse.js';
import { pluralize } from './summary.js';

/** The packages with entries that the named paths lie in, the innermost first. One below them may be an example or a fixture. */
export function findPackages(named: string[], project: Project): string[] {
  const folders = named.flatMap((path) => {
    const file = isFile(path) ? canonicalPath(path) : join(canonicalPath(path), MANIFEST);
    return (statOf(path) && packageFolderOf(file, project)) ?? [];
  });
  return [...new Set(folders)]
    .filter((folder) => listEntries(folder, project).length > 0)
    .sort((first, second) => second.length - first.length);
}

/** A sentence on the packages that lie inside those of the run, if there are any. */
export function describeNested(
  paths: string[],
  { packages = [], project }: PublicSettings,
): string | undefined {
  const folders = new Set(paths.flatMap((path) => foldersUp(dirname(canonicalPath(path)))));
  const nested = [...folders].filter(
    (folder) =>
      !packages.includes(folder) &&
      packages.some((each) => isUnder(folder, each)) &&
      /"name"\s*:/.test(project.textOf(join(folder, MANIFEST)) ?? ''),
  );
  return nested.length === 0 ?
      undefined
    : `The entries of ${pluralize(nested.length, 'inner package')}, such as ${shownPath(nested[0])}, were not read. Name one to check it.`;
}

/** Reads the API of each package that the files lie in. Throws for one that cannot be read, or has no entry. */
export function readApis(paths: string[], settings: PublicSettings): PackageApi[] {
  const sources = paths.filter(isCodeFile).map(canonicalPath);
  const apis = [...new Set(sources.map((path) => publicApiOf(path, settings)))];
  if (apis.length > 0 && apis.every(({ entries }) => entries.length === 0)) {
    throw projectError(
      join(packageFolderOf(sources[0], settings.project)!, MANIFEST),
      'It names no entry in "exports", "main" or "module", and there is no index.js. Add one, or use --entry.',
    );
  }
  return apis;
}

/** A sentence on the public functions whose files the run was not given, if there are any. */
export function describeOmitted(apis: PackageApi[], paths: string[]): string | undefined {
  const given = new Set(paths.map(canonicalPath));
  const omitted = apis.flatMap(({ files }) =>
    [...files].filter(([path, { functions }]) => functions.size > 0 && !given.has(path)),
  );
  if (omitted.length === 0) return undefined;
  return `${pluralize(omitted.length, 'file')} with public functions, such as ${shownPath(omitted[0][0])}, ${omitted.length === 1 ? 'was' : 'were'} not named, and got no checks.`;
}
