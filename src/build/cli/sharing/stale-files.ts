// Removes the shared files of earlier runs that nothing imports any more. A shared file's first line names the folder
// of its importers, so a run that is given only some of them can still search all.
import { readdirSync, rmSync } from 'node:fs';
import { basename, dirname, extname, join, relative, resolve } from 'node:path';
import { shownPath, statOf } from '../../modules/files.js';
import { Project } from '../../modules/project.js';
import { specifiersIn } from '../../modules/specifiers.js';
import { groupBy } from '../../source/collections.js';
import { isSharedFile } from '../../source/shared-file.js';
import { withSlashes } from '../../source/slashes.js';
import { findFiles } from '../find-files.js';
import type { Report } from '../report.js';

const HEADER = /^\ufeff?\/\/ Written by typeof-args derive, for the files under "(?<folder>[./]+)"\./;

/** `importersFolder` is `folder`, or one above it. */
export const headerFor = (folder: string, importersFolder: string): string =>
  `// Written by typeof-args derive, for the files under "${withSlashes(relative(folder, importersFolder)) || '.'}".`;

/** `undefined` for a file that the command did not write. */
function importersFolderOf(path: string, source: string): string | undefined {
  const folder = HEADER.exec(source)?.groups!.folder;
  return folder && resolve(dirname(path), folder);
}

const stemOf = (path: string): string => basename(path, extname(path));

/** Searches the disk for importers, since this run may have left some out or failed on them. */
function findStaleFiles(candidates: string[]): string[] {
  const disk = new Project();
  const sharedStemsIn = (path: string): string[] =>
    [...specifiersIn(disk.textOf(path) ?? '')].filter(isSharedFile).map(stemOf);

  const byFolder = groupBy(candidates, (path) => importersFolderOf(path, disk.textOf(path) ?? ''));
  return [...byFolder].flatMap(([folder, paths]) => {
    if (folder === undefined) return [];
    const unreadable: string[] = [];
    const sources = findFiles(folder, undefined, (path) => unreadable.push(path))
      .filter(({ isSource }) => isSource)
      .map(({ path }) => path);
    const shared = groupBy(sources.filter(isSharedFile), stemOf);
    const imported = new Set(sources.filter((path) => !isSharedFile(path)).flatMap(sharedStemsIn));
    for (const stem of imported) {
      for (const other of (shared.get(stem) ?? []).flatMap(sharedStemsIn)) imported.add(other);
    }
    return unreadable.length > 0 ? [] : paths.filter((path) => !imported.has(stemOf(path)));
  });
}

/** Call this after the sources are written, so that no import is ever broken. `current` are this run's shared files. */
export function removeStaleFiles(folders: Set<string>, current: Set<string>, report: Report): void {
  const candidates = [...folders]
    .flatMap((folder) => (statOf(folder) ? readdirSync(folder) : []).map((name) => join(folder, name)))
    .filter((path) => isSharedFile(path) && !current.has(path));
  const stale = findStaleFiles(candidates).map((path) => ({ path: shownPath(path) }));
  report.attempt(stale, ({ path }) => {
    if (report.job.output !== 'check') rmSync(path, { force: true });
    report.addFile(path, 'It would be removed');
  });
}
