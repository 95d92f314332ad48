// Which files share their helpers with each other.
import { dirname, extname, join, resolve } from 'node:path';
import { componentsOf } from '../../derive/checks/strongly-connected.js';
import type { CheckedFile } from '../../derive/output/checked-file.js';
import { foldersUp, isFile } from '../../modules/files.js';
import { MANIFEST } from '../../modules/manifest.js';
import type { Project } from '../../modules/project.js';
import { append, groupBy } from '../../source/collections.js';
import { isCodeFile, isTypeScriptFile } from '../../source/parse.js';
import { filesImportedBy, relativeSpecifiersIn } from './imports.js';
import { isMainFile } from './packages.js';

/** A file with checks. Its paths are canonical. */
export interface Member {
  checked: CheckedFile;
  path: string;
  destination: string;
}

export interface Group {
  members: Member[];
  /** That of a shared file. */
  extension: string;
  /** What follows its name in an import. */
  importedExtension: string;
}

/** Helpers have no JSX. */
const extensionOf = (path: string): string => extname(path).replace(/x$/, '');

/** The nearest package.json says how a file is loaded, and which package it is a part of. */
function kindOf({ path, checked }: Member, project: Project): string {
  const manifest = project.once(`nearest manifest ${dirname(path)}`, () =>
    foldersUp(dirname(path)).find((folder) => isFile(join(folder, MANIFEST))),
  );
  return `${checked.importFormat} ${extensionOf(path)} ${manifest}`;
}

/** For each file, one that stands for all that imports link it with. */
function buildsOf(sources: string[], project: Project): Map<string, string> {
  const neighbours = new Map<string, string[]>();
  for (const path of sources) {
    for (const imported of filesImportedBy(path, project)) {
      append(neighbours, path, imported);
      append(neighbours, imported, path);
    }
  }
  const builds = componentsOf(sources, (path) => neighbours.get(path) ?? []);
  return new Map(builds.flatMap((paths) => paths.map((path) => [path, paths[0]] as const)));
}

/** What a TypeScript file must be imported by depends on the tool that reads it. The files' own imports show it. */
export function importedExtensionOf(
  paths: string[],
  extension: string,
  project: Project,
): string | undefined {
  if (!isTypeScriptFile(extension)) return extension;
  const specifiers = paths.flatMap((path) =>
    relativeSpecifiersIn(path, project).filter((specifier) => {
      const isAsWritten = isFile(resolve(dirname(path), specifier));
      return isTypeScriptFile(isAsWritten ? specifier : (project.resolveTypes(path, specifier) ?? ''));
    }),
  );
  if (specifiers.some(isTypeScriptFile)) return extension;
  if (specifiers.some(isCodeFile)) return extension.replace('ts', 'js');
  return specifiers.length > 0 && extension === '.ts' ? '' : undefined;
}

/**
 * Files that no import links may be builds of their own, such as a bundle that is copied to a web server, and stay
 * apart. More than so many are the modules of one build.
 */
const MAX_BUILDS = 8;

/** Under some options, a `.cts` file has no form of export that the others allow. */
const canShare = ({ checked, path }: Member): boolean =>
  checked.importFormat !== undefined && isCodeFile(path) && !path.endsWith('.cts');

/** It may be copied alone, even where another file, such as the package's command, imports it. */
const isBundle = ({ path }: Member, project: Project): boolean =>
  isMainFile(path, project) && !filesImportedBy(path, project).some(isCodeFile);

/** `sources` are all the run's files of code. A group has two members or more. */
export function groupsOf(all: Member[], sources: string[], project: Project): Group[] {
  const builds = buildsOf(sources, project);
  const able = all.filter((member) => canShare(member) && !isBundle(member, project));
  return [...groupBy(able, (member) => kindOf(member, project)).values()]
    .flatMap((alike) => {
      const byBuild = groupBy(alike, ({ path }) => builds.get(path));
      return byBuild.size > MAX_BUILDS ? [alike] : [...byBuild.values()];
    })
    .flatMap((members) => {
      const extension = extensionOf(members[0].path);
      const importedExtension = importedExtensionOf(
        members.map(({ path }) => path),
        extension,
        project,
      );
      if (members.length < 2 || importedExtension === undefined) return [];
      return { members, extension, importedExtension };
    });
}
