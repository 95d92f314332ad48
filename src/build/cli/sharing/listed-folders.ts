// Finds the folders from which a program may load every file, such as one of plugins or locales. A shared file must not
// go there, or it would be loaded as one of them.
import { basename, dirname } from 'node:path';
import { componentsOf } from '../../source/strongly-connected.js';
import { foldersUp } from '../../modules/files.js';
import type { Project } from '../../modules/project.js';
import { isCodeFile } from '../../source/parse.js';
import { filesImportedBy } from './imports.js';
import { packagesAround, startingFilesOf } from './packages.js';

const LISTS_FILES =
  /\b(readdir|opendir|glob(Sync|\.sync)?[(<])|require\.context|commandDir|(from |require\()['"]((fast-|tiny)?glob(by)?|require-?(dir\w*|all|index)|@fastify\/autoload)['"]/;

/** How a file learns where it is. */
const OWN_PATH =
  /__dirname|__filename|import\.meta\.(dirname|filename|url|resolve)|require\.resolve(?=\(['"]\.)|Directory\(module/;

/** A file's own folder. With a name after it, as in `join(__dirname, 'plugins')`, another folder is meant. */
const OWN_FOLDER = new RegExp(`(${OWN_PATH.source})(?!\\)*\\s*[,+}(]\\s*['"\`]?[./]*\\w)|\\(['"]\\./?['"*]`);

/** Any part of a path in a string. */
const NAME = /(?<=['"`/])[\w.-]+(?=['"`/])/g;

const IMPORT = /\b(from\s*|require\()['"][^'"\n]*['"]|createRequire\([^)]*\)/g;

/** The text that may name a listed folder. In a file that never asks for its own path, that is only the listing lines. */
function textOnFolders(code: string): string {
  const rest = code.replace(IMPORT, '');
  if (OWN_PATH.test(rest)) return rest;
  return rest
    .split('\n')
    .filter((line) => LISTS_FILES.test(line))
    .join('\n');
}

/**
 * A heuristic over the text of the run's files and of all that their packages load. If it wrongly takes a folder for
 * listed, the shared file goes elsewhere, or at worst each file keeps its own helpers.
 */
export function findListedFolders(sources: string[], project: Project): (folder: string) => boolean {
  const packages = new Set(sources.flatMap((path) => packagesAround(path, project)));
  const starts = [...sources, ...[...packages].flatMap((folder) => [...startingFilesOf(folder, project)])];
  const files = componentsOf(starts.filter(isCodeFile), (path) => filesImportedBy(path, project)).flat();

  const textOf = (path: string): string => project.textOf(path) ?? '';
  const listing = new Set(files.filter((path) => isCodeFile(path) && LISTS_FILES.test(textOf(path))));
  // One file may name the folder, and hand it to another.
  const naming = files.filter((path) =>
    [path, ...filesImportedBy(path, project)].some((each) => listing.has(each)),
  );

  const names = new Set<string>();
  const folders = new Set<string>();
  for (const path of naming) {
    const text = textOnFolders(textOf(path));
    for (const [name] of text.matchAll(NAME)) names.add(name);
    if (OWN_FOLDER.test(text)) folders.add(dirname(path));
  }

  // A listing may go down into the folders below it, unless it starts at the top of a package.
  return (folder) => {
    const above = foldersUp(folder);
    const top = above.findIndex((each) => packages.has(each));
    const inPackage = above.slice(0, top === -1 ? 1 : top);
    return folders.has(folder) || inPackage.some((each) => folders.has(each) || names.has(basename(each)));
  };
}
