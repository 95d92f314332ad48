// Gives each group of files the shared files that hold their common helpers.
import { dirname, join, sep } from 'node:path';
import type { CheckedFile } from '../../derive/output/checked-file.js';
import type { ImportOf } from '../../derive/output/imports.js';
import { sharedFilesFor } from '../../derive/output/shared-files.js';
import { foldersUp, isUnder, shownPath } from '../../modules/files.js';
import type { Project } from '../../modules/project.js';
import { specifierBetween } from '../../modules/specifiers.js';
import { groupBy } from '../../source/collections.js';
import { sharedStemFor } from '../../source/shared-file.js';
import { assertWritable, notExecutable, permissionsLike, putFile } from '../files.js';
import type { Report } from '../report.js';
import { type Group, groupsOf, type Member } from './groups.js';
import { loadersOf } from './imports.js';
import { findListedFolders } from './listed-folders.js';
import { isPackedWith } from './packing.js';
import { headerFor } from './stale-files.js';

interface SharedFile {
  source: string;
  /** The file whose owner and permissions it takes. */
  like: string;
}

interface Sharing {
  /** By their paths. */
  files: Map<string, SharedFile>;
  imports: Map<CheckedFile, ImportOf>;
  /** A message for each group that has no place for a shared file. */
  remarks: string[];
}

const depthOf = ({ destination }: Member): number => destination.split(sep).length;

/** The members beside which npm would pack a shared file, one for each folder, the shallowest and fullest first. */
function packedHostsOf({ members, extension }: Group, project: Project): Member[] {
  const name = sharedStemFor('') + extension;
  const hosts = [...groupBy(members, ({ destination }) => dirname(destination)).values()]
    .sort((first, second) => depthOf(first[0]) - depthOf(second[0]) || second.length - first.length)
    .map(([host]) => host);
  // `--out-dir` copies package.json and the ignore files too, so the rules at the source also apply to the output.
  const tests = (['path', 'destination'] as const).map((place) => {
    const importers = members.map((member) => member[place]);
    const isPacked = isPackedWith(importers, project);
    return (host: Member) => isPacked(join(dirname(host[place]), name));
  });
  return hosts.filter((host) => tests.every((test) => test(host)));
}

const commonFolderOf = (members: Member[]): string =>
  foldersUp(dirname(members[0].destination)).find((folder) =>
    members.every(({ destination }) => isUnder(destination, folder)),
  )!;

function shareIn(
  { members, extension, importedExtension }: Group,
  host: Member,
  loaders: Map<string, bigint>,
  sharing: Sharing,
): void {
  const folder = dirname(host.destination);
  const { sharedFiles, exports } = sharedFilesFor(
    members.map(({ checked, path }) => ({ checked, loaders: loaders.get(path)! })),
    headerFor(folder, commonFolderOf(members)),
    importedExtension,
  );
  for (const { stem, source } of sharedFiles) {
    sharing.files.set(join(folder, stem + extension), { source, like: host.path });
  }
  for (const { checked, destination } of members) {
    const specifierOf = (stem: string): string =>
      specifierBetween(dirname(destination), join(folder, stem + importedExtension));
    sharing.imports.set(checked, (helper) => {
      const exported = exports.get(helper);
      return exported && { specifier: specifierOf(exported.stem), name: exported.name };
    });
  }
}

/** `sources` are the canonical paths of all the run's files of code. */
export function shareHelpers(members: Member[], sources: string[], project: Project): Sharing {
  const sharing: Sharing = { files: new Map(), imports: new Map(), remarks: [] };
  const groups = members.length > 1 ? groupsOf(members, sources, project) : [];
  if (groups.length === 0) return sharing;

  const isListed = findListedFolders(sources, project);
  const loaders = loadersOf(sources, project);
  for (const group of groups) {
    const packed = packedHostsOf(group, project);
    const host = packed.find(({ path }) => !isListed(dirname(path)));
    if (host) {
      shareIn(group, host, loaders, sharing);
      continue;
    }
    const reason =
      packed.length > 0 ?
        'the code may list their folders, and would load a shared file too'
      : 'npm would pack no file that is added beside them. To save bytes, list their folder in "files"';
    const folder = shownPath(commonFolderOf(group.members));
    sharing.remarks.push(
      `${group.members.length} files in ${folder} each hold their own helpers, since ${reason}.`,
    );
  }
  return sharing;
}

/** Writes the shared files, which must happen before their importers are written. Returns whether all succeeded. */
export function saveSharedFiles({ files }: Sharing, project: Project, report: Report): boolean {
  const all = [...files].map(([path, file]) => ({ ...file, path: shownPath(path) }));
  const saved = report.attempt(all, ({ path, source, like }) => {
    // A checkout may have changed its line breaks.
    const isCurrent = project.textOf(path)?.replaceAll('\r\n', '\n') === source;
    if (!isCurrent && report.job.output !== 'check') {
      assertWritable(path, 'It');
      putFile(path, source, notExecutable(permissionsLike(like)));
    }
    report.addFile(path, isCurrent && !report.job.outDir ? undefined : 'It would be written');
  });
  return saved.length === all.length;
}
