// What the command does for `--functions public`, before it writes anything.
import { join } from 'node:path';
import type { PackageApi } from '../../derive/public/package-api.js';
import { publicApiOf, type PublicSettings } from '../../derive/public/public-api.js';
import { canonicalPath, shownPath } from '../../modules/files.js';
import { MANIFEST, packageFolderOf } from '../../modules/manifest.js';
import { projectError } from '../../modules/project-error.js';
import { isDeclarationFile, SOURCE_FILE } from '../../source/parse.js';
import { count } from './summary.js';

/** Reads the API of each package that the files lie in. Throws for one that cannot be read, or has no entry. */
export function readApis(paths: string[], settings: PublicSettings): PackageApi[] {
  const sources = paths
    .filter((path) => SOURCE_FILE.test(path) && !isDeclarationFile(path))
    .map(canonicalPath);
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
  return `${count(omitted.length, 'file')} with public functions, such as ${shownPath(omitted[0][0])}, ${omitted.length === 1 ? 'was' : 'were'} not named, and got no checks.`;
}
