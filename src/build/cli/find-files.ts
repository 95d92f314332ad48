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

/** A special file is a FIFO, a socket or a device. To read one may take for ever. */
type FileKind = 'file' | 'folder' | 'special' | 'nothing';

export interface FoundFile {
  path: string;
  /** Its path under the output folder. */
  relativePath: string;
  /** Whether it is code or a component, or is named by itself. Any other is at most copied. */
  isSource: boolean;
  /** For a link, that of what it leads to. */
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

/** A bundler may write a node_modules into its output. A package's own, or one that the copy sees too, was installed. */
function isPartOfBuild(nodeModules: string, outDir: string): boolean {
  const folder = canonicalPath(dirname(nodeModules));
  return !isUnder(outDir, folder) && manifestIn(folder, new Project()).name === undefined;
}

/** A file itself, or all that is under a folder. `outDir` is canonical. */
export function findFiles(root: string, outDir: string | undefined, onError: OnError): FoundFile[] {
  function orReport(current: string, find: () => FoundFile[]): FoundFile[] {
    try {
      return find();
    } catch (error) {
      onError(current, error);
      return [];
    }
  }

  function visit(folder: string, entry: Dirent, isInBundled: boolean): FoundFile[] {
    const { name } = entry;
    const [path, relativePath] = [join(root, folder, name), join(folder, name)];
    const isLink = entry.isSymbolicLink();
    const kind = kindOf(isLink ? statOf(path) : entry);
    if (name === '.git' || isLeftover(name)) return [];
    if (kind === 'folder' && canonicalPath(path) === outDir) return [];
    if (name === 'node_modules') {
      return outDir && !isLink && isPartOfBuild(path, outDir) ? walk(relativePath, true) : [];
    }
    if (kind === 'folder' && !isLink) return walk(relativePath, isInBundled);
    const isSource = !isInBundled && (SOURCE_FILE.test(name) || COMPONENT_FILE.test(name));
    return [{ path, relativePath, isSource, kind, isLink }];
  }

  function walk(folder: string, isInBundled: boolean): FoundFile[] {
    return orReport(join(root, folder), () => {
      const entries = readdirSync(join(root, folder), { withFileTypes: true });
      // The code may list it, or write into it.
      if (entries.length === 0 && outDir !== undefined) {
        return [
          { path: join(root, folder), relativePath: folder, isSource: false, kind: 'folder', isLink: false },
        ];
      }
      entries.sort((first, second) => (first.name < second.name ? -1 : 1));
      return entries.flatMap((entry) => visit(folder, entry, isInBundled));
    });
  }

  return orReport(root, () => {
    const kind = kindOf(statSync(root));
    if (kind === 'folder') return walk('', false);
    return [{ path: root, relativePath: basename(root), isSource: true, kind, isLink: false }];
  });
}

/** Why a file is not read, if it is not. What a link leads to may belong to another project. */
export function whySkipped({ path, isSource, kind, isLink }: FoundFile, { output }: Job): string | undefined {
  if (!isSource && SECRETS.test(basename(path))) return 'It may hold secrets, and its copy may be published.';
  if (kind === 'nothing') return 'It is a link that leads to no file.';
  if (kind === 'special') return 'It is a FIFO, a socket or a device, and not a regular file.';
  const isFollowed = !isLink || (kind === 'file' && output !== 'write');
  return isFollowed ? undefined : `It is a link to a ${kind}. Name it on the command line to include it.`;
}

/** Each file that the job concerns once, and under `--out-dir` once for each place that it has there. */
export function listFiles(job: Job, onError: OnError): FoundFile[] {
  const isCopied = job.output === 'out-dir';
  const roots = job.paths.map(canonicalPath);
  // What such a link leads to is found by its own name.
  const leadsInside = ({ path, kind, isLink }: FoundFile): boolean =>
    isLink && kind !== 'nothing' && roots.some((root) => isUnder(canonicalPath(path), root));
  const found = job.paths
    .flatMap((path) => findFiles(path, isCopied ? canonicalPath(job.outDir) : undefined, onError))
    .filter((file) => isCopied || ((file.isSource || file.kind === 'folder') && !leadsInside(file)));
  const keyOf = ({ path, relativePath, isLink }: FoundFile): string =>
    `${canonicalPath(path)}\0${isCopied && isLink ? relativePath : ''}`;
  return [...new Map(found.map((file) => [keyOf(file), file])).values()];
}
