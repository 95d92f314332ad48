// A key-value store with one file for each key. Any failure is treated as a cache miss.
import { lstatSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { foldersUp, isFile, statOf } from '../../modules/files.js';
import { MANIFEST } from '../../modules/manifest.js';
import { hashOf } from '../../source/hash.js';
import { replaceFile } from '../../rewrite/replace-file.js';

const OTHERS_MAY_WRITE = 0o002;
const GROUP_MAY_WRITE = 0o020;
const CHECKSUM_LENGTH = 32;

/** The cache holds code that is run, so nobody else may be able to change it. Windows has no such modes. */
function isPrivate(folder: string): boolean {
  const user = process.getuid?.();
  if (user === undefined) return true;
  const stats = lstatSync(folder);
  return (
    stats.isDirectory() && stats.uid === user && (stats.mode & (OTHERS_MAY_WRITE | GROUP_MAY_WRITE)) === 0
  );
}

/** Write access for the group is tolerated here, since many systems give each user a group of their own. */
const isOpenToAll = (folder: string): boolean =>
  process.getuid !== undefined && (statSync(folder).mode & OTHERS_MAY_WRITE) !== 0;

/** `undefined` where the project has no `node_modules`, or no safe place in it. */
function prepareFolder(root: string): string | undefined {
  const installed = foldersUp(root)
    .filter((folder) => folder === root || isFile(join(folder, MANIFEST)))
    .map((folder) => join(folder, 'node_modules'))
    .find((folder) => statOf(folder)?.isDirectory());
  if (installed === undefined) return undefined;
  const folder = join(installed, '.cache', 'typeof-args');
  try {
    if (isOpenToAll(installed)) return undefined;
    mkdirSync(dirname(folder), { recursive: true, mode: 0o755 });
    if (isOpenToAll(dirname(folder))) return undefined;
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    return isPrivate(folder) ? folder : undefined;
  } catch {
    return undefined;
  }
}

export class DiskCache {
  readonly #folder: string | undefined;

  /** `root` is a folder of the project. */
  constructor(root: string) {
    this.#folder = prepareFolder(root);
  }

  read<Value>(key: string): Value | undefined {
    if (this.#folder === undefined) return undefined;
    try {
      const text = readFileSync(join(this.#folder, key), 'utf8');
      const json = text.slice(CHECKSUM_LENGTH);
      return text.startsWith(hashOf(json, CHECKSUM_LENGTH)) ? (JSON.parse(json) as Value) : undefined;
    } catch {
      return undefined;
    }
  }

  /** Another process may read or write the same key at any time. */
  write(key: string, value: unknown): void {
    if (this.#folder === undefined) return;
    const json = JSON.stringify(value);
    try {
      replaceFile(join(this.#folder, key), (temporary) => {
        writeFileSync(temporary, hashOf(json, CHECKSUM_LENGTH) + json, { flag: 'wx', mode: 0o600 });
      });
    } catch {
      // The disk is full or read-only.
    }
  }
}
