// The files whose calls are the package's own.
import { dirname, join, relative, resolve } from 'node:path';
import { canonicalPath, foldersUp, isFile, isUnder, listSourceFiles } from '../../modules/files.js';
import { isJsonObject, type Json } from '../../modules/json.js';
import { manifestIn, packageFolderOf } from '../../modules/manifest.js';
import { isCodeFile, isTypeScriptFile } from '../../source/parse.js';
import { withSlashes } from '../../source/slashes.js';
import type { PackageEvaluator } from '../evaluation/package-evaluator.js';

/** These call the package as its users do. */
const OUTSIDE_FOLDER =
  /(^|\/)(__\w+__|tests?|specs?|e2e|fixtures|examples?|demos?|bench(marks?)?|docs?|coverage)\//;
const OUTSIDE_FILE = /(^|[/.-])(test|spec|bench|stories|config|conf)\.[^/]+$/;

/** The strings in a field of package.json, which may be one, a list or an object. */
function stringsIn(field: Json | undefined): string[] {
  const all = isJsonObject(field) ? Object.values(field) : [field].flat();
  return all.filter((each) => typeof each === 'string');
}

/** A pattern counts as all that starts as it does. */
function isListed(path: string, patterns: string[]): boolean {
  return patterns.some(
    (pattern) => !pattern.startsWith('!') && path.startsWith(pattern.replace(/^\.?\/|[*?{[].*/g, '')),
  );
}

/** Those in the folders of the loaded files, which users may import by their paths, or the package by a computed one. */
function modulesBeside(loaded: string[], output: string | undefined, evaluator: PackageEvaluator): string[] {
  const { project } = evaluator;
  const folders = new Set(loaded.map(dirname));
  const roots = [...folders].filter(
    (folder) =>
      !foldersUp(folder)
        .slice(1)
        .some((up) => folders.has(up)),
  );
  const packageFolder = packageFolderOf(loaded[0], project);
  if (packageFolder === undefined) return [];
  const pathInPackage = (path: string): string => withSlashes(relative(packageFolder, path));
  const published = stringsIn(manifestIn(packageFolder, project).files);
  const isBuilt = isListed(pathInPackage(loaded[0]), published);
  const languages = new Set(loaded.map(isTypeScriptFile));

  function isModule(path: string): boolean {
    if (isBuilt) return isListed(pathInPackage(path), published);
    const exported = evaluator.moduleAt(path)?.exports;
    return exported !== undefined && (exported.isCommonJs || exported.named.size > 0);
  }

  return listSourceFiles(roots).files.filter(
    (path) =>
      isCodeFile(path) &&
      languages.has(isTypeScriptFile(path)) &&
      !(output !== undefined && isUnder(path, output)) &&
      !OUTSIDE_FOLDER.test(pathInPackage(path)) &&
      !OUTSIDE_FILE.test(pathInPackage(path)) &&
      packageFolderOf(path, project) === packageFolder &&
      isModule(path),
  );
}

/** What its commands run, and what takes the place of a file in a browser. */
function filesInManifest(entry: string, { project }: PackageEvaluator): string[] {
  const folder = packageFolderOf(entry, project);
  const { bin, browser } = folder === undefined ? {} : manifestIn(folder, project);
  return [...stringsIn(bin), ...stringsIn(browser)]
    .flatMap((path) => [resolve(folder!, path), join(folder!, `${path}.js`)])
    .filter((path) => isCodeFile(path) && isFile(path));
}

/** `loaded` are those that the entries load. `output` is a folder that the run writes to. */
export function findOwnFiles(
  loaded: string[],
  output: string | undefined,
  evaluator: PackageEvaluator,
): string[] {
  if (loaded.length === 0) return [];
  const others = [...filesInManifest(loaded[0], evaluator), ...modulesBeside(loaded, output, evaluator)];
  return evaluator.filesUsedBy([...loaded, ...others.map(canonicalPath)]);
}
