// The packages that a file may be published in.
import { basename, dirname, join } from 'node:path';
import { type ListedEntryPoint, listEntries } from '../../derive/public/package-entries.js';
import { foldersUp, isFile } from '../../modules/files.js';
import { isJsonObject } from '../../modules/json.js';
import { MANIFEST, manifestIn } from '../../modules/manifest.js';
import { isProjectError } from '../../modules/project-error.js';
import type { Project } from '../../modules/project.js';

/** Each folder above a file that has a package.json, the nearest first, up to any node_modules. */
export function packagesAround(path: string, project: Project): string[] {
  return project.once(`packages around ${dirname(path)}`, () => {
    const folders = foldersUp(dirname(path));
    const end = folders.findIndex((folder) => basename(folder) === 'node_modules');
    return folders.slice(0, end === -1 ? undefined : end).filter((folder) => isFile(join(folder, MANIFEST)));
  });
}

function listedEntriesOf(folder: string, project: Project): ListedEntryPoint[] {
  try {
    return listEntries(folder, project);
  } catch (error) {
    // A broken package.json is reported where it is needed.
    if (isProjectError(error)) return [];
    throw error;
  }
}

const pathsIn = (values: unknown[], folder: string): string[] =>
  values.flatMap((value) => (typeof value === 'string' ? join(folder, value) : []));

/** The files that a package's users load or run. */
export function startingFilesOf(folder: string, project: Project): Set<string> {
  return project.once(`starting files ${folder}`, () => {
    const { bin, browser } = manifestIn(folder, project);
    const named = [browser, ...(isJsonObject(bin) ? Object.values(bin) : [bin])];
    return new Set([...listedEntriesOf(folder, project).map(({ path }) => path), ...pathsIn(named, folder)]);
  });
}

/** Whether users get a file by the name of a package alone, from Node, a bundler or a CDN. */
export function isMainFile(path: string, project: Project): boolean {
  return packagesAround(path, project).some((folder) => {
    const mainFiles = project.once(`main files ${folder}`, () => {
      const { browser, unpkg, jsdelivr } = manifestIn(folder, project);
      const entries = listedEntriesOf(folder, project).filter(({ subpath }) => subpath === '.');
      return [...entries.map((entry) => entry.path), ...pathsIn([browser, unpkg, jsdelivr], folder)];
    });
    return mainFiles.includes(path);
  });
}
