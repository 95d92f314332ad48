// Questions about the disk.
import { readdirSync, realpathSync, type Stats, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { SOURCE_FILE } from '../source/parse.js';
import { isSharedFile } from '../source/shared-file.js';
import { withSlashes } from '../source/slashes.js';

export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    // The path is invalid on this system, or access to it is denied.
    return undefined;
  }
}

/** The native version is several times as fast, but outside Linux its case or drive may differ from Node's path. */
const realPathOf = process.platform === 'linux' ? realpathSync.native : realpathSync;

/** A file that is not on the disk keeps the path that it was given. */
export const canonicalPath = (path: string): string => (statOf(path) ? realPathOf(path) : resolve(path));

export const isFile = (path: string): boolean => statOf(path)?.isFile() ?? false;

export const isInstalled = (path: string): boolean => /[\\/]node_modules[\\/]/.test(path);

/** The folder of the installed package that a file lies in. */
export const installedFolderOf = (path: string): string | undefined =>
  /^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(path)?.[0];

/** A folder counts as under itself. */
export function isUnder(path: string, folder: string): boolean {
  const relativePath = relative(folder, path);
  return relativePath.split(sep)[0] !== '..' && !isAbsolute(relativePath);
}

/** A folder, and each one above it. */
export const foldersUp = (folder: string): string[] =>
  dirname(folder) === folder ? [folder] : [folder, ...foldersUp(dirname(folder))];

/** A path as a message gives it. */
export const shownPath = (path: string): string => relative('.', path) || '.';

/** Lists the first `maxNamed` paths, and counts the rest. */
export function shownPaths(paths: string[], maxNamed: number): string {
  const more = paths.length - maxNamed;
  return paths.slice(0, maxNamed).map(shownPath).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

/** A path from a folder, the same on every system and with every package manager. */
export function portablePath(path: string, folder: string): string {
  const relativePath = withSlashes(relative(folder, path));
  return /^(?:.*\/)?(node_modules\/.*)/.exec(relativePath)?.[1] ?? relativePath;
}

const MAX_ENTRIES = 50_000;

function entriesOf(folder: string): { path: string; isFolder: boolean }[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
      .filter(({ name }) => name !== 'node_modules' && !name.startsWith('.'))
      .map((entry) => ({ path: join(folder, entry.name), isFolder: entry.isDirectory() }));
  } catch {
    // The compiler cannot read it either.
    return [];
  }
}

/** A root that ends in `*` stands for the files of a folder, without its folders. */
export function listSourceFiles(roots: string[]): { files: string[]; isComplete: boolean } {
  const entries = roots.flatMap((path) =>
    basename(path) === '*' ?
      entriesOf(dirname(path)).filter(({ isFolder }) => !isFolder)
    : { path, isFolder: statOf(path)?.isDirectory() ?? false },
  );
  for (let index = 0; index < entries.length && entries.length <= MAX_ENTRIES; index++) {
    const { path, isFolder } = entries[index];
    for (const entry of isFolder ? entriesOf(path) : []) entries.push(entry);
  }
  const files = entries.filter(({ path }) => SOURCE_FILE.test(path) && !isSharedFile(path) && isFile(path));
  return { files: files.map(({ path }) => path).sort(), isComplete: entries.length <= MAX_ENTRIES };
}
