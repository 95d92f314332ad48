// Groups the files that can share helpers. Classic scripts and UMD files cannot, since they have no way to import.
import { dirname, extname, resolve } from 'node:path';
import { componentsOf } from '../../source/strongly-connected.js';
import type { CheckedFile } from '../../derive/output/checked-file.js';
import { isFile } from '../../modules/files.js';
import type { Project } from '../../modules/project.js';
import { append, groupBy } from '../../source/collections.js';
import { isCodeFile, isTypeScriptFile } from '../../source/parse.js';
import { filesImportedBy, relativeSpecifiersIn } from './imports.js';
import { isMainFile, packagesAround } from './packages.js';

/** A file with checks. Its paths are canonical. */
export interface Member {
  checked: CheckedFile;
  path: string;
  destination: string;
}

export interface Group {
  members: Member[];
  /** The extension of a shared file on the disk. */
  extension: string;
  /** Its extension in an import. */
  importedExtension: string;
}

/** Helpers have no JSX. */
const extensionOf = (path: string): string => extname(path).replace(/x$/, '');

/** Files share only within one module format, extension and package.json, which also says how a file is loaded. */
const kindOf = ({ path, checked }: Member, project: Project): string =>
  `${checked.importFormat} ${extensionOf(path)} ${packagesAround(path, project).at(0)}`;

/** Numbers the builds: the sets of files that imports connect, in either direction. Returns each file's number. */
function buildsOf(sources: string[], project: Project): Map<string, number> {
  const neighbours = new Map<string, string[]>();
  for (const path of sources) {
    for (const imported of filesImportedBy(path, project)) {
      append(neighbours, path, imported);
      append(neighbours, imported, path);
    }
  }
  const builds = componentsOf(sources, (path) => neighbours.get(path) ?? []);
  return new Map(builds.flatMap((paths, number) => paths.map((path) => [path, number] as const)));
}

/**
 * The extension with which `paths` should import a file. In TypeScript that depends on the compiler's options, so it is
 * inferred from the files' own relative imports, and is `undefined` if those do not show it.
 */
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
 * Files that no import links may be separate builds, such as a bundle that is copied to a web server, so they share
 * nothing. More unlinked parts than this are taken for the modules of a single build, and do share.
 */
const MAX_BUILDS = 8;

/** In a `.cts` file, no form of export works under all of the compiler's options. */
const canShare = ({ checked, path }: Member): boolean =>
  checked.importFormat !== undefined && isCodeFile(path) && !path.endsWith('.cts');

/** A main file that imports no code may be copied alone, even if another file imports it. */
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
      const paths = members.map(({ path }) => path);
      const extension = extensionOf(paths[0]);
      const importedExtension = importedExtensionOf(paths, extension, project);
      if (members.length < 2 || importedExtension === undefined) return [];
      return { members, extension, importedExtension };
    });
}
