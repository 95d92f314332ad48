// package.json.
import { dirname, join } from 'node:path';
import { foldersUp, isFile } from './files.js';
import { type JsonObject, parseJsonObject } from './json.js';
import { isProjectError, projectError } from './project-error.js';
import type { Project } from './project.js';

export const MANIFEST = 'package.json';

/** `undefined` where a folder has none. Throws for a malformed one. */
export function readManifest(folder: string, project: Project): JsonObject | undefined {
  const path = join(folder, MANIFEST);
  const text = project.textOf(path);
  try {
    return text === undefined ? undefined : project.once(`json ${path}`, () => parseJsonObject(text));
  } catch (error) {
    throw error instanceof SyntaxError ? projectError(path, error.message) : error;
  }
}

/** For a package.json that may be missing or malformed. The compiler goes on without it too. */
export function manifestIn(folder: string, project: Project): JsonObject {
  try {
    return readManifest(folder, project) ?? {};
  } catch (error) {
    if (isProjectError(error)) return {};
    throw error;
  }
}

const PACKAGE_FIELDS = ['name', 'exports', 'main', 'module', 'types', 'typings'];

/** The folder of the nearest package.json. One that only sets `type` for a folder of a package is skipped. */
export function packageFolderOf(file: string, project: Project): string | undefined {
  return project.once(`package ${dirname(file)}`, () => {
    const folders = foldersUp(dirname(file)).filter((folder) => isFile(join(folder, MANIFEST)));
    const isPackage = (folder: string): boolean => {
      const manifest = readManifest(folder, project) ?? {};
      return PACKAGE_FIELDS.some((field) => field in manifest);
    };
    return folders.find(isPackage) ?? folders.at(0);
  });
}

/** Empty for a file that lies in no package, or in one with no name. */
export function packageNameOf(file: string, project: Project): string {
  const folder = packageFolderOf(file, project);
  const { name } = folder === undefined ? {} : manifestIn(folder, project);
  return typeof name === 'string' ? name : '';
}
