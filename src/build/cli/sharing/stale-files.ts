// The shared files of earlier runs that nothing imports any more.
import { basename, extname } from 'node:path';
import { Project } from '../../modules/project.js';
import { specifiersIn } from '../../modules/specifiers.js';
import { groupBy } from '../../source/collections.js';
import { isSharedFile } from '../../source/shared-file.js';
import { findFiles } from '../find-files.js';
import { importersFolderOf } from './header.js';

const stemOf = (path: string): string => basename(path, extname(path));

/** Of some shared files. It goes by what is on the disk now, since a run may leave out or fail on some importers. */
export function findStaleFiles(candidates: string[]): string[] {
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
