// The file that a relative import means. This needs no peer.
import { join, resolve } from 'node:path';
import { isDeclarationFile, isTypeScriptFile, SOURCE_FILE } from '../source/parse.js';
import { isFile } from './files.js';
import type { JsonObject } from './json.js';
import { manifestIn } from './manifest.js';
import type { Project } from './project.js';
import { versionedPaths } from './types-versions.js';

const EXTENSIONS = ['.js', '.mjs', '.cjs', '.jsx', '.ts', '.mts', '.cts', '.tsx'];

/** TypeScript imports a source by the name of its output. These are in the compiler's order. */
const IN_PLACE_OF = new Map([
  ['.js', ['.ts', '.tsx', '.d.ts', '.js', '.jsx']],
  ['.jsx', ['.tsx', '.ts', '.d.ts', '.jsx', '.js']],
  ['.mjs', ['.mts', '.d.mts', '.mjs']],
  ['.cjs', ['.cts', '.d.cts', '.cjs']],
]);

/** What a resolver must be told of the two tables. */
export const RESOLVER_EXTENSIONS = {
  extensions: EXTENSIONS,
  extensionAlias: Object.fromEntries(
    [...IN_PLACE_OF.keys()].map((extension) => [extension, withSources(extension)]),
  ),
};

function inPlaceOf(path: string): string[] {
  const extension = /\.[cm]?jsx?$/.exec(path)?.[0] ?? '';
  return IN_PLACE_OF.get(extension)?.map((other) => path.slice(0, -extension.length) + other) ?? [];
}

/** A path, and the TypeScript that it may be compiled from. */
function withSources(path: string): string[] {
  return [path, ...inPlaceOf(path).filter((each) => isTypeScriptFile(each) && !isDeclarationFile(each))];
}

const namesFolder = (specifier: string): boolean => /(^|\/)\.{0,2}$/.test(specifier);

/** The source files that may run. Where there are several, tools differ on which it is. */
export function resolveRelativeCode(folder: string, specifier: string): string[] {
  const path = resolve(folder, specifier);
  const completed = EXTENSIONS.map((added) => path + added);
  for (const candidates of namesFolder(specifier) ? [] : [withSources(path), completed]) {
    const files = candidates.filter(isFile);
    if (files.length > 0) return files.filter((file) => SOURCE_FILE.test(file));
  }
  // A package.json may name another file than the index.
  if (isFile(join(path, 'package.json'))) return [];
  return EXTENSIONS.map((added) => join(path, `index${added}`)).filter(isFile);
}

/** The files that the compiler tries for a path, which may lack its extension. */
function typesCandidates(path: string): string[] {
  // Declarations keep an import of `./a.ts` as it was written.
  const asWritten = SOURCE_FILE.test(path) ? [path, path.replace(/\.([cm]?)tsx?$/, '.d.$1ts')] : [];
  return [...inPlaceOf(path), ...asWritten, ...inPlaceOf(`${path}.js`)];
}

const typesFileAt = (path: string): string | undefined => typesCandidates(path).find(isFile);

export function relativeTypesCandidates(folder: string, specifier: string): string[] {
  const path = resolve(folder, specifier);
  return [...typesCandidates(path), ...typesCandidates(join(path, 'index'))];
}

/** The file that a package's `typesVersions` gives for a path in it, or else for its entry. */
export function resolveVersionedTypes(
  folder: string,
  project: Project,
  subpath?: string,
): string | undefined {
  const manifest = manifestIn(folder, project);
  return versionedPaths(manifest, subpath ?? typesEntryOf(manifest) ?? 'index')
    .flatMap((path) => relativeTypesCandidates(folder, path))
    .find(isFile);
}

const typesEntryOf = ({ typings, types, main }: JsonObject): string | undefined =>
  [typings, types, main].find((field) => typeof field === 'string');

/** The file that the compiler takes: one by that name, and else the entry of a folder. */
export function resolveRelativeTypes(
  folder: string,
  specifier: string,
  project: Project,
): string | undefined {
  const path = resolve(folder, specifier);
  const file = namesFolder(specifier) ? undefined : typesFileAt(path);
  if (file) return file;
  const entry = typesEntryOf(manifestIn(path, project));
  return (
    resolveVersionedTypes(path, project) ??
    (entry ? relativeTypesCandidates(path, entry).find(isFile) : undefined) ??
    typesFileAt(join(path, 'index')) ??
    // The compiler adds no such extension, but a bundler does.
    resolveRelativeCode(folder, specifier).at(0)
  );
}
