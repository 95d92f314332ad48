// Writes files.
import * as fs from 'node:fs';
import { dirname, resolve } from 'node:path';
import { foldersUp, isFile, statOf } from '../modules/files.js';
import { projectError } from '../modules/project-error.js';
import { replaceFile } from '../rewrite/replace-file.js';

const OWNER_MAY_WRITE = 0o200;

const READ_AND_WRITE_BITS = 0o666;

/** A file is replaced by a rename, which needs its folder, or the nearest one that exists. */
function assertFolderWritable(path: string): void {
  const folder = foldersUp(dirname(resolve(path))).find(statOf)!;
  if (isFile(folder)) throw projectError(folder, 'It is a file, so nothing can be written inside it.');
  try {
    fs.accessSync(folder, fs.constants.W_OK);
  } catch {
    throw projectError(folder, 'This folder cannot be written. Check its permissions.');
  }
}

/**
 * Throws unless `path` may be written. The rename in `putFile` would replace even a read-only file or a device, so this
 * is checked before any file is written.
 */
export function assertWritable(path: string, subject: string, advice = 'Make it writable.'): void {
  assertFolderWritable(path);
  const stats = fs.lstatSync(path, { throwIfNoEntry: false });
  if (!stats || stats.isSymbolicLink()) return;
  const kind = stats.isDirectory() ? 'a folder' : 'not a regular file';
  if (!stats.isFile()) throw new Error(`${subject} is ${kind}. Choose another place.`);
  if ((stats.mode & OWNER_MAY_WRITE) === 0) throw new Error(`${subject} is read-only. ${advice}`);
}

/** For a change in place. After a rename, the file's other hard links would keep the old content. */
export function assertReplaceable(path: string, subject: string): void {
  assertWritable(path, subject, 'Make it writable, or use --out-dir.');
  const links = fs.lstatSync(path, { throwIfNoEntry: false })?.nlink ?? 0;
  if (links > 1) {
    throw new Error(`${subject} has ${links} hard links, which a change would break. Use --out-dir.`);
  }
}

type Permissions = Pick<fs.Stats, 'uid' | 'gid' | 'mode'>;

/** The owner and mode of `path`, for an output made from it. The output is writable, so a later run can replace it. */
export function permissionsLike(path: string): Permissions {
  const { uid, gid, mode } = fs.statSync(path);
  return { uid, gid, mode: mode | OWNER_MAY_WRITE };
}

/** For a source map or a shared file, which takes its permissions from a source that may be executable. */
export const notExecutable = (like: Permissions): Permissions => ({
  ...like,
  mode: like.mode & READ_AND_WRITE_BITS,
});

/** Text or bytes, or the file to take them from. */
export type Content = string | Uint8Array | { copyOf: string };

/** A write is retried, since a concurrent run may remove its temporary file as a leftover. */
const ATTEMPTS = 5;

/** Writes a file atomically, and replaces a link instead of following it. `like` gives its owner and mode. */
export function putFile(path: string, content: Content, like: Permissions | undefined): void {
  function write(temporary: string): void {
    if (typeof content === 'object' && 'copyOf' in content) {
      fs.copyFileSync(content.copyOf, temporary, fs.constants.COPYFILE_EXCL);
    } else {
      fs.writeFileSync(temporary, content, { flag: 'wx', mode: like ? 0o600 : 0o666 });
    }
    // A run as root must not take over the user's files. No other user is allowed to change the owner.
    if (like && process.getuid?.() === 0) fs.chownSync(temporary, like.uid, like.gid);
    if (like) fs.chmodSync(temporary, like.mode & 0o7777);
  }

  fs.mkdirSync(dirname(path), { recursive: true });
  for (let attempt = 1; ; attempt++) {
    try {
      return replaceFile(path, write);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ENOENT' || attempt === ATTEMPTS) throw error;
    }
  }
}
