// package.json.
import { dirname, join } from 'node:path';
import { foldersUp, isFile } from './files.js';
import { type JsonObject, parseJsonObject } from './json.js';
import { isProjectError, projectError } from './project-error.js';
import type { RunCache } from './run-cache.js';

export const MANIFEST = 'package.json';

/** `undefined` where a folder has none. Throws for a malformed one. */
export function readManifest(folder: string, run: RunCache): JsonObject | undefined {
  const path = join(folder, MANIFEST);
  const text = run.textOf(path);
  try {
    return text === undefined ? undefined : run.once(`json ${path}`, () => parseJsonObject(text));
  } catch (error) {
    throw error instanceof SyntaxError ? projectError(path, error.message) : error;
  }
}

/** For a package.json that may be missing or malformed. The compiler goes on without it too. */
export function manifestIn(folder: string, run: RunCache): JsonObject {
  try {
    return readManifest(folder, run) ?? {};
  } catch (error) {
    if (isProjectError(error)) return {};
    throw error;
  }
}

/** The folders around a file that have a package.json, the nearest first. */
export const manifestFoldersOf = (file: string, run: RunCache): string[] =>
  run.once(`manifests around ${dirname(file)}`, () =>
    foldersUp(dirname(file)).filter((folder) => isFile(join(folder, MANIFEST))),
  );

const PACKAGE_FIELDS = ['name', 'exports', 'main', 'module', 'types', 'typings'];

/** The folder of the nearest package.json. One that only sets `type` for a folder of a package is skipped. */
export function packageFolderOf(file: string, run: RunCache): string | undefined {
  const folders = manifestFoldersOf(file, run);
  const isPackage = (folder: string): boolean =>
    PACKAGE_FIELDS.some((field) => field in (readManifest(folder, run) ?? {}));
  return folders.find(isPackage) ?? folders.at(0);
}

/** Empty for a file that lies in no package, or in one with no name. */
export function packageNameOf(file: string, run: RunCache): string {
  const folder = packageFolderOf(file, run);
  const { name } = folder === undefined ? {} : manifestIn(folder, run);
  return typeof name === 'string' ? name : '';
}
