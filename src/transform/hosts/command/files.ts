import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { SOURCE_FILE } from '../../source/parse.js';

export interface SourceFile {
  path: string;
  /** Its path under the output folder. */
  relativePath: string;
}

type OnError = (path: string, error: unknown) => void;

const SKIPPED_FOLDERS = ['node_modules', '.git'];

/** A file itself, or the source files under a folder. Links inside a folder are not followed. */
export function findFiles(path: string, outDir: string, onError: OnError): SourceFile[] {
  function orReport(current: string, find: () => SourceFile[]): SourceFile[] {
    try {
      return find();
    } catch (error) {
      onError(current, error);
      return [];
    }
  }

  function visit(folder: string, entry: fs.Dirent): SourceFile[] {
    const file = { path: join(path, folder, entry.name), relativePath: join(folder, entry.name) };
    if (entry.isFile()) return SOURCE_FILE.test(entry.name) ? [file] : [];
    const isOutput = outDir !== '' && resolve(file.path) === resolve(outDir);
    if (!entry.isDirectory() || isOutput || SKIPPED_FOLDERS.includes(entry.name)) return [];
    return walk(file.relativePath);
  }

  function walk(folder: string): SourceFile[] {
    return orReport(join(path, folder), () => {
      const entries = fs.readdirSync(join(path, folder), { withFileTypes: true });
      entries.sort((first, second) => (first.name < second.name ? -1 : 1));
      return entries.flatMap((entry) => visit(folder, entry));
    });
  }

  return orReport(path, () =>
    fs.statSync(path).isDirectory() ? walk('') : [{ path, relativePath: basename(path) }],
  );
}

/** The path behind any links, or as far as it can be told for a file that does not exist yet. */
export const realPath = (path: string): string =>
  fs.existsSync(path) ? fs.realpathSync(path) : resolve(path);

/** Replaces a file in one step, so that an interrupted run leaves the old or the new, and never a part. */
export function writeAtomically(
  path: string,
  content: string | Uint8Array,
  like: fs.Stats,
  mode = like.mode,
): void {
  const target = realPath(path);
  const temporary = join(dirname(target), `.${randomUUID()}.tmp`);
  fs.mkdirSync(dirname(target), { recursive: true });
  try {
    fs.writeFileSync(temporary, content, { flag: 'wx', mode: 0o600 });
    // Only root can give a file away, and only root would otherwise take one over unasked.
    if (process.getuid?.() === 0) fs.chownSync(temporary, like.uid, like.gid);
    fs.chmodSync(temporary, mode & 0o7777);
    fs.renameSync(temporary, target);
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}
