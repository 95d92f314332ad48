import * as fs from 'node:fs';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { canonicalPath, isFile, statOf } from '../../modules/files.js';
import { isRelative, specifiersIn } from '../../modules/specifiers.js';
import { SOURCE_FILE } from '../../source/parse.js';
import { COMPONENT_FILE } from '../components.js';
import { replaceFile } from '../replace-file.js';

export interface FoundFile {
  path: string;
  /** Its path under the output folder. */
  relativePath: string;
  /** For a link inside a folder: what it leads to. */
  linkTo?: 'file' | 'folder' | 'nothing';
}

type OnError = (path: string, error: unknown) => void;

const SKIPPED_FOLDERS = ['node_modules', '.git'];

/** A file itself, or the source files, components and links under a folder. */
export function findFiles(path: string, outDir: string, onError: OnError): FoundFile[] {
  function orReport(current: string, find: () => FoundFile[]): FoundFile[] {
    try {
      return find();
    } catch (error) {
      onError(current, error);
      return [];
    }
  }

  function visit(folder: string, entry: fs.Dirent): FoundFile[] {
    const file = { path: join(path, folder, entry.name), relativePath: join(folder, entry.name) };
    const isWanted = SOURCE_FILE.test(entry.name) || COMPONENT_FILE.test(entry.name);
    if (entry.isFile()) return isWanted ? [file] : [];
    const isOutput = outDir !== '' && resolve(file.path) === resolve(outDir);
    if (isOutput || SKIPPED_FOLDERS.includes(entry.name)) return [];
    if (!entry.isSymbolicLink()) return entry.isDirectory() ? walk(file.relativePath) : [];

    const target = statOf(file.path);
    if (target?.isDirectory()) return [{ ...file, linkTo: 'folder' }];
    return isWanted ? [{ ...file, linkTo: target?.isFile() ? 'file' : 'nothing' }] : [];
  }

  function walk(folder: string): FoundFile[] {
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

/** The other files that a source imports, such as JSON, where they have a place under the output folder. */
export function findAssets(code: string, source: FoundFile): FoundFile[] {
  return [...specifiersIn(code)].filter(isRelative).flatMap((specifier) => {
    const pathOf = (from: string, name: string): string => join(dirname(from), name);
    const written = specifier.replace(/[?#].*/, '');
    // `require` adds the extension.
    const name = [written, `${written}.json`].find((each) => isFile(pathOf(source.path, each)));
    if (name === undefined || SOURCE_FILE.test(name) || COMPONENT_FILE.test(name)) return [];
    const relativePath = pathOf(source.relativePath, name);
    return relativePath.split(sep)[0] === '..' ? [] : { path: pathOf(source.path, name), relativePath };
  });
}

const OWNER_MAY_WRITE = 0o200;

/** A rename would replace a read-only file all the same, and part a file from its other names. */
export function assertReplaceable(path: string, subject: string): void {
  const stats = statOf(path);
  if (!stats) return;
  if ((stats.mode & OWNER_MAY_WRITE) === 0) {
    throw new Error(`${subject} is read-only. Make it writable, or use --out-dir.`);
  }
  if (stats.nlink > 1) {
    throw new Error(`${subject} has ${stats.nlink} hard links, which a change would break. Use --out-dir.`);
  }
}

/** The file gets the owner and the mode of `like`. With none, it is made as any new file is. */
export function writeAtomically(
  path: string,
  content: string | Uint8Array,
  like: fs.Stats | undefined,
  mode = like?.mode,
): void {
  const target = canonicalPath(path);
  fs.mkdirSync(dirname(target), { recursive: true });
  replaceFile(target, (temporary) => {
    fs.writeFileSync(temporary, content, { flag: 'wx', mode: like ? 0o600 : 0o666 });
    // Only root can give a file away, and only root would otherwise take one over unasked.
    if (like && process.getuid?.() === 0) fs.chownSync(temporary, like.uid, like.gid);
    if (mode !== undefined) fs.chmodSync(temporary, mode & 0o7777);
  });
}
