// Brings the shared files on the disk up to date. The new come before their importers, and the stale go after them, so
// that no import is ever broken.
import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { shownPath, statOf } from '../../modules/files.js';
import type { Project } from '../../modules/project.js';
import { isSharedFile } from '../../source/shared-file.js';
import { assertWritable, notExecutable, permissionsLike, putFile } from '../files.js';
import type { Report } from '../report.js';
import type { Sharing } from './share.js';
import { findStaleFiles } from './stale-files.js';

/** Gives whether all are there now. */
export function saveSharedFiles({ files }: Sharing, project: Project, report: Report): boolean {
  const all = [...files].map(([path, file]) => ({ ...file, path: shownPath(path) }));
  const saved = report.attempt(all, ({ path, source, like }) => {
    // A checkout may have changed its line breaks.
    const isCurrent = project.textOf(path)?.replaceAll('\r\n', '\n') === source;
    if (!isCurrent && report.job.output !== 'check') {
      assertWritable(path, 'It');
      putFile(path, source, notExecutable(permissionsLike(like)));
    }
    report.addFile(path, isCurrent && report.job.output !== 'out-dir' ? undefined : 'It would be written');
  });
  return saved.length === all.length;
}

export function removeStaleFiles(folders: Set<string>, { files }: Sharing, report: Report): void {
  const candidates = [...folders]
    .flatMap((folder) => (statOf(folder) ? readdirSync(folder) : []).map((name) => join(folder, name)))
    .filter((path) => isSharedFile(path) && !files.has(path));
  const stale = findStaleFiles(candidates).map((path) => ({ path: shownPath(path) }));
  report.attempt(stale, ({ path }) => {
    if (report.job.output !== 'check') rmSync(path, { force: true });
    report.addFile(path, 'It would be removed');
  });
}
