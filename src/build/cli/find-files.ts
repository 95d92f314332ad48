// The files that a run is given.
import { type Dirent, readdirSync, type Stats, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { canonicalPath, isUnder, statOf } from '../modules/files.js';
import { manifestIn } from '../modules/manifest.js';
import { Project } from '../modules/project.js';
import { SOURCE_FILE } from '../source/parse.js';
import { COMPONENT_FILE } from '../rewrite/components.js';
import type { Job } from './arguments.js';
import { isLeftover } from './leftovers.js';

/** A special file is a FIFO, a socket or a device. Reading one may never end. */
type FileKind = 'file' | 'folder' | 'special' | 'nothing';

export interface FilePlace {
  /** As the user named it. */
  path: string;
  /** Its path under the output folder. */
  relativePath: string;
}

export interface FoundFile extends FilePlace {
  /** Its canonical path. */
  realPath: string;
  /** Whether it is code or a component, or was named on the command line. Any other file is at most copied. */
  isSource: boolean;
  /** For a link, the kind of its target. */
  kind: FileKind;
  /** Whether it is a link inside a folder. */
  isLink: boolean;
}

const SECRETS = /^\.(env(\..+)?|npmrc)$/;

type OnError = (path: string, error: unknown) => void;

function kindOf(stats: Stats | Dirent | undefined): FileKind {
  if (!stats) return 'nothing';
  if (stats.isDirectory()) return 'folder';
  return stats.isFile() ? 'file' : 'special';
}

/**
 * Whether a `node_modules` is a bundler's output, which must be copied. One that lies in a named package's folder, or
 * in a folder above `outDir`, is taken to hold installed packages.
 */
function isPartOfBuild(nodeModules: string, outDir: string): boolean {
  const folder = canonicalPath(dirname(nodeModules));
  return !isUnder(outDir, folder) && manifestIn(folder, new Project()).name === undefined;
}

/** A file itself, or all that is under a folder. `outDir` is canonical. */
export function findFiles(root: string, outDir: string | undefined, onError: OnError): FoundFile[] {
  /** `entry` is missing for the root. */
  function visit(relativePath: string, entry: Dirent | undefined, isInBundled: boolean): FoundFile[] {
    const path = entry ? join(root, relativePath) : root;
    try {
      const isLink = entry?.isSymbolicLink() ?? false;
      const kind = kindOf(isLink ? statOf(path) : (entry ?? statSync(root)));
      const file = { path, relativePath, realPath: canonicalPath(path), isSource: false, kind, isLink };
      if (!entry) {
        return kind === 'folder' ?
            walk(file, false)
          : [{ ...file, relativePath: basename(root), isSource: true }];
      }
      const { name } = entry;
      if (name === '.git' || isLeftover(name) || (kind === 'folder' && file.realPath === outDir)) return [];
      if (name === 'node_modules') {
        return outDir && !isLink && isPartOfBuild(path, outDir) ? walk(file, true) : [];
      }
      if (kind === 'folder' && !isLink) return walk(file, isInBundled);
      return [{ ...file, isSource: !isInBundled && (SOURCE_FILE.test(name) || COMPONENT_FILE.test(name)) }];
    } catch (error) {
      onError(path, error);
      return [];
    }
  }

  function walk(folder: FoundFile, isInBundled: boolean): FoundFile[] {
    const entries = readdirSync(folder.path, { withFileTypes: true });
    // An empty folder is copied too, since the code may list it or write into it.
    if (entries.length === 0 && outDir) return [folder];
    entries.sort((first, second) => (first.name < second.name ? -1 : 1));
    return entries.flatMap((entry) => visit(join(folder.relativePath, entry.name), entry, isInBundled));
  }

  return visit('', undefined, false);
}

/** Why a file is not read, if it is not. What a link leads to may belong to another project. */
export function whySkipped({ path, isSource, kind, isLink }: FoundFile, { output }: Job): string | undefined {
  if (!isSource && SECRETS.test(basename(path))) return 'It may hold secrets, and its copy may be published.';
  if (kind === 'nothing') return 'It is a link that leads to no file.';
  if (kind === 'special') return 'It is a FIFO, a socket or a device, and not a regular file.';
  const isFollowed = !isLink || (kind === 'file' && output !== 'write');
  return isFollowed ? undefined : `It is a link to a ${kind}. Name it on the command line to include it.`;
}

/** Lists each file once. Under `--out-dir` a link is listed too, since it gets a copy of its own. */
export function listFiles({ paths, outDir }: Job, onError: OnError): FoundFile[] {
  const roots = paths.map(canonicalPath);
  // The target of a link that stays inside the named paths is listed anyway, under its own name.
  const leadsInside = ({ realPath, kind, isLink }: FoundFile): boolean =>
    isLink && kind !== 'nothing' && roots.some((root) => isUnder(realPath, root));
  const found = paths
    .flatMap((path) => findFiles(path, outDir && canonicalPath(outDir), onError))
    .filter((file) => outDir || ((file.isSource || file.kind === 'folder') && !leadsInside(file)));
  const keyOf = ({ realPath, relativePath, isLink }: FoundFile): string =>
    `${realPath}\0${outDir && isLink ? relativePath : ''}`;
  return [...new Map(found.map((file) => [keyOf(file), file])).values()];
}
