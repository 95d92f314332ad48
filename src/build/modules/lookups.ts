// What the result for one file was made from, beside its own text.
import { dirname } from 'node:path';
import type { Project } from './project.js';
import { candidatesFor } from './relative-imports.js';
import { isRelative } from './specifiers.js';

export interface ImportRequest {
  importer: string;
  specifier: string;
}

export interface Lookups {
  /** The files that were read. */
  files: string[];
  /** The imports that were resolved, or that failed to be. */
  imports: ImportRequest[];
  /** Whether the project was searched for global declarations. */
  hasGlobals: boolean;
}

export const NO_LOOKUPS: Lookups = { files: [], imports: [], hasGlobals: false };

/** The files that are not there, and would each resolve an import if they were. */
export function missingFilesOf(lookups: Lookups | undefined, project: Project): string[] {
  return (lookups?.imports ?? [])
    .filter(({ importer, specifier }) => isRelative(specifier) && !project.resolveTypes(importer, specifier))
    .flatMap(({ importer, specifier }) => candidatesFor(dirname(importer), specifier));
}
