// Reads a source file, and finds the source map that matches its code.
import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { type LibraryNames, mayMention } from '../calls/names.js';
import type { Project } from '../modules/project.js';
import type { Settings } from '../rewrite/rewrite.js';
import { lazily } from '../source/lazily.js';
import { mapPathOf, parseMap, readStoredMap, type StoredMap } from '../rewrite/stored-map.js';
import type { FoundFile } from './find-files.js';
import { journalOf } from './leftovers.js';

export interface Source extends FoundFile {
  /** The canonical path of its output. */
  destination: string;
  bytes: Buffer;
  code: string;
  /** Throws if the map is broken. */
  storedMap(): StoredMap | undefined;
  /** Whether another run has replaced the file but not its map, as when it was killed. See leftovers.ts. */
  isMapPending: boolean;
}

export const notUtf8 = (): Error => new Error('The file is not UTF-8. Convert it to UTF-8 and run again.');

function decode(bytes: Buffer, libraryNames: LibraryNames): string {
  // UTF-16 and UTF-32 hide the library's name behind zero bytes.
  const isWide = bytes.subarray(0, 4).includes(0) || /^(fffe|feff)/.test(bytes.toString('hex', 0, 2));
  const code = bytes.toString('utf8');
  // A file in a legacy code page that has no checks passes through as bytes.
  if (isWide || (!isUtf8(bytes) && mayMention(code, libraryNames))) throw notUtf8();
  return code;
}

function readPendingMap(
  { path, realPath }: FoundFile,
  code: string,
  project: Project,
): StoredMap | undefined {
  const journal = project.textOf(journalOf(realPath, code));
  const map = journal === undefined ? undefined : parseMap(journal);
  if (!map) return undefined;
  const mapPath = mapPathOf(path, code);
  return { map, path: mapPath, folder: dirname(mapPath) };
}

export function readSource(file: FoundFile, destination: string, settings: Settings): Source {
  const bytes = readFileSync(file.path);
  const code = decode(bytes, settings.libraryNames);
  const pending = readPendingMap(file, code, settings.project);
  const storedMap = lazily(() => pending ?? readStoredMap(file.path, code));
  return { ...file, destination, bytes, code, storedMap, isMapPending: pending !== undefined };
}
