// The folders whose files a program may list and load, as it does its plugins or locales. It would load a shared file too.
import { basename, dirname } from 'node:path';
import { componentsOf } from '../../../derive/checks/strongly-connected.js';
import { foldersUp } from '../../../modules/files.js';
import type { Project } from '../../../modules/project.js';
import { isCodeFile } from '../../../source/parse.js';
import { filesImportedBy } from './imports.js';
import { packagesAround, startingFilesOf } from './packages.js';

const LISTS_FILES =
  /\b(readdir|opendir|(fast-?|tiny)?glob(by)?(Sync|\.sync)?['"(<)]|require\.context|require-?(dir|all|index)|autoload|commandDir)/i;

/** With a name after it, as in `join(__dirname, 'plugins')`, it is another folder that is meant. */
const OWN_FOLDER =
  /(__dirname|__filename|import\.meta\.(dirname|filename|url))\b(?!\)*\s*[,+}]\s*['"`]?[./]*\w)|\(\s*(module\)|['"`]\.\/?['"`*])/;

/** Any part of a path in a string. */
const NAME = /(?<=['"`/])[\w.-]+(?=['"`/])/g;

const IMPORT = /\b(from\s*|require\()['"][^'"\n]*['"]/g;

/** It goes by the text of the run's files and of what their packages load. A wrong guess costs only bytes. */
export function findListedFolders(sources: string[], project: Project): (folder: string) => boolean {
  const packages = new Set(sources.flatMap((path) => packagesAround(path, project)));
  const starts = [...sources, ...[...packages].flatMap((folder) => [...startingFilesOf(folder, project)])];
  const files = componentsOf(starts.filter(isCodeFile), (path) => filesImportedBy(path, project)).flat();

  const names = new Set<string>();
  const folders = new Set<string>();
  for (const path of files.filter(isCodeFile)) {
    const code = project.textOf(path) ?? '';
    if (!LISTS_FILES.test(code)) continue;
    const rest = code.replace(IMPORT, '');
    for (const [name] of rest.matchAll(NAME)) names.add(name);
    if (OWN_FOLDER.test(rest)) folders.add(dirname(path));
  }

  // A listing may go down into the folders below, but does not start above the code of the package.
  return (folder) => {
    const above = foldersUp(folder);
    const top = Math.max(
      0,
      above.findIndex((each) => packages.has(each)),
    );
    const inPackage = above.slice(0, top + 1);
    return inPackage.some((each) => folders.has(each) || (!packages.has(each) && names.has(basename(each))));
  };
}
