// Tells caches and watch modes whether a file's checks are still up to date, without parsing any file.
import { baselineOf } from '../derive/baseline-lookup.js';
import { ambientFilesOf } from '../derive/declarations/ambient-files.js';
import type { DeriveSettings } from '../derive/settings.js';
import { type CompilerConfig, compilerConfigOf } from '../modules/compiler-config.js';
import type { Lookups } from '../modules/lookups.js';
import { isProjectError } from '../modules/project-error.js';
import type { Project } from '../modules/project.js';
import { hashOf } from '../source/hash.js';

/** What the checks of a file were made from, beside its own text. */
export interface Fingerprint {
  path: string;
  lookups: Lookups;
  /** A hash of the lookups' results, the compiler's options and the baseline. */
  digest: string;
}

export const digestOf = (data: unknown): string => hashOf(JSON.stringify(data), 32);

const digestOfFile = (path: string, project: Project): string =>
  project.once(`digest ${path}`, () => `${path} ${hashOf(project.textOf(path) ?? '\0', 32)}`);

function digestOfGlobals(config: CompilerConfig, project: Project): string {
  return project.once(`digest of globals ${config.paths} ${config.roots}`, () => {
    const { texts, isComplete } = ambientFilesOf(config, project);
    return digestOf([[...texts], isComplete]);
  });
}

export function takeFingerprint(path: string, lookups: Lookups, settings: DeriveSettings): Fingerprint {
  const { project } = settings;
  const config = compilerConfigOf(path, project);
  const files = [...config.paths, ...lookups.files, baselineOf(settings)?.path ?? []].flat();
  const digest = digestOf([
    config.strictNullChecks,
    config.noImplicitAny,
    files.map((file) => digestOfFile(file, project)),
    lookups.imports.map(({ importer, specifier }) => project.resolveTypes(importer, specifier)),
    lookups.hasGlobals && digestOfGlobals(config, project),
  ]);
  return { path, lookups, digest };
}

export function isOutdated({ path, lookups, digest }: Fingerprint, settings: DeriveSettings): boolean {
  try {
    return takeFingerprint(path, lookups, settings).digest !== digest;
  } catch (error) {
    // The error is reported when the file is derived again.
    if (isProjectError(error)) return true;
    throw error;
  }
}
