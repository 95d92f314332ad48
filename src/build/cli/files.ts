// Writes files.
import * as fs from 'node:fs';
import { dirname } from 'node:path';
import { canonicalPath } from '../modules/files.js';
import { replaceFile } from '../rewrite/replace-file.js';

const OWNER_MAY_WRITE = 0o200;

const READ_AND_WRITE_BITS = 0o666;

/** A rename would replace a read-only file all the same. A link that stands there is replaced itself. */
export function assertWritable(path: string, subject: string, advice = 'Make it writable.'): void {
  const stats = fs.lstatSync(path, { throwIfNoEntry: false });
  if (!stats || stats.isSymbolicLink()) return;
  if (!stats.isFile()) throw new Error(`${subject} is not a regular file. Remove it.`);
  if ((stats.mode & OWNER_MAY_WRITE) === 0) throw new Error(`${subject} is read-only. ${advice}`);
}

/** For a change in place, which a rename would also keep from the file's other names. */
export function assertReplaceable(path: string, subject: string): void {
  assertWritable(path, subject, 'Make it writable, or use --out-dir.');
  const links = fs.lstatSync(path, { throwIfNoEntry: false })?.nlink ?? 0;
  if (links > 1) {
    throw new Error(`${subject} has ${links} hard links, which a change would break. Use --out-dir.`);
  }
}

export type Permissions = Pick<fs.Stats, 'uid' | 'gid' | 'mode'>;

/** For what is made from a file. A later run must be able to replace it. */
export function permissionsLike(path: string): Permissions {
  const { uid, gid, mode } = fs.statSync(path);
  return { uid, gid, mode: mode | OWNER_MAY_WRITE };
}

/** For a file that is not run as a command, though the one that it is made from may be. */
export const notExecutable = (like: Permissions): Permissions => ({
  ...like,
  mode: like.mode & READ_AND_WRITE_BITS,
});

/** Text or bytes, or the file to take them from. */
export type Content = string | Uint8Array | { copyOf: string };

/** Each other run that ends meanwhile may take the temporary file for a leftover, and remove it. */
const ATTEMPTS = 5;

/** Puts a file in the place of whatever has this name, and so follows no link. With no `like`, it is made as any new file is. */
export function putFile(path: string, content: Content, like: Permissions | undefined): void {
  function write(temporary: string): void {
    if (typeof content === 'object' && 'copyOf' in content) {
      fs.copyFileSync(content.copyOf, temporary, fs.constants.COPYFILE_EXCL);
    } else {
      fs.writeFileSync(temporary, content, { flag: 'wx', mode: like ? 0o600 : 0o666 });
    }
    // Only root can give a file away, and only root would otherwise take one over unasked.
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

/** For a file that the user names. If that is a link, the file behind it changes. */
export const writeAtomically = (path: string, content: Content, like: Permissions | undefined): void =>
  putFile(canonicalPath(path), content, like);
