// The files that a killed run leaves behind. A file and its source map cannot be replaced in one step, so the new map
// is first written to a journal, whose name holds a hash of the new code. If the next run finds a journal for the
// file's code, it takes the map from there.
import { readdirSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { statOf } from '../modules/files.js';
import { groupBy } from '../source/collections.js';
import { hashOf } from '../source/hash.js';
import { isTemporary } from '../rewrite/replace-file.js';

const JOURNAL = /^\.typeof-args-(?<file>[\da-f]{16})-[\da-f]{16}\.journal$/;

const keyOf = (path: string): string => hashOf(basename(path), 16);

export const journalOf = (path: string, code: string): string =>
  join(dirname(path), `.typeof-args-${keyOf(path)}-${hashOf(code, 16)}.journal`);

export const isLeftover = (name: string): boolean => isTemporary(name) || JOURNAL.test(name);

/** Removes the journals of these files, which are now written, and all temporary files beside them. */
export function removeLeftovers(paths: string[]): void {
  for (const [folder, files] of groupBy(paths, dirname)) {
    const keys = new Set(files.map(keyOf));
    for (const name of statOf(folder) ? readdirSync(folder) : []) {
      const isDone = isTemporary(name) || keys.has(JOURNAL.exec(name)?.groups!.file ?? '');
      if (isDone) rmSync(join(folder, name), { force: true });
    }
  }
}
