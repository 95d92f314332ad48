// The files whose calls are the package's own.
import { dirname, join, relative, resolve } from 'node:path';
import { canonicalPath, foldersUp, isFile, isUnder, listSourceFiles } from '../../modules/files.js';
import { isJsonObject, type Json } from '../../modules/json.js';
import { manifestIn, packageFolderOf } from '../../modules/manifest.js';
import type { Project } from '../../modules/project.js';
import { append } from '../../source/collections.js';
import { isCodeFile, isTypeScriptFile } from '../../source/parse.js';
import { withSlashes } from '../../source/slashes.js';
import { stringValue } from '../../source/syntax.js';
import { memberKey, propertyKey } from '../annotations/literals.js';
import { componentsOf } from '../../source/strongly-connected.js';
import type { Module } from '../declarations/module.js';
import type { PackageFiles } from '../evaluation/package-files.js';

/** Tests, examples, benchmarks and configuration files count as the package's users. */
const OUTSIDE_FOLDER =
  /(^|\/)(__\w+__|tests?|specs?|e2e|fixtures|examples?|demos?|bench(marks?)?|docs?|coverage)\//;
const OUTSIDE_FILE = /(^|[/.-])(test|spec|bench|stories|config|conf)\.[^/]+$/;

/** The paths in a field of package.json, which may be one, a list or an object. */
function pathsIn(field: Json | undefined): string[] {
  const all = isJsonObject(field) ? Object.values(field) : [field].flat();
  return all.filter((each) => typeof each === 'string');
}

/** Of a pattern, only the part before its first wildcard counts. */
function isListed(path: string, patterns: string[]): boolean {
  return patterns.some(
    (pattern) => !pattern.startsWith('!') && path.startsWith(pattern.replace(/^\.?\/|[*?{[].*/g, '')),
  );
}

/**
 * The modules in and below the folders of the loaded files, which users may import by path, or the package by a
 * computed specifier. If `files` in package.json lists the entry file, it decides which of them count.
 */
function modulesBeside(
  loaded: string[],
  packageFolder: string,
  output: string | undefined,
  files: PackageFiles,
): string[] {
  const { project } = files;
  const folders = new Set(loaded.map(dirname));
  const isRoot = (folder: string): boolean =>
    foldersUp(folder).every((up) => up === folder || !folders.has(up));
  const pathInPackage = (path: string): string => withSlashes(relative(packageFolder, path));
  const published = pathsIn(manifestIn(packageFolder, project).files);
  const isBuilt = isListed(pathInPackage(loaded[0]), published);
  const languages = new Set(loaded.map(isTypeScriptFile));

  function isModule(path: string): boolean {
    if (isBuilt) return isListed(pathInPackage(path), published);
    const exported = files.moduleAt(path)?.exports;
    return exported !== undefined && (exported.isCommonJs || exported.named.size > 0);
  }

  return listSourceFiles([...folders].filter(isRoot)).files.filter(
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

/** The files that `bin` and `browser` in package.json name. */
function filesInManifest(folder: string, project: Project): string[] {
  const { bin, browser } = manifestIn(folder, project);
  return [...pathsIn(bin), ...pathsIn(browser)]
    .flatMap((path) => [resolve(folder, path), join(folder, `${path}.js`)])
    .filter((path) => isCodeFile(path) && isFile(path));
}

/** The names that a module gives to functions, or to what may be functions. */
function definedNamesIn({ file }: Module): (string | undefined)[] {
  return file.nodes.map((node) => {
    if (node.type === 'AssignmentExpression' && node.left.type === 'MemberExpression') {
      return memberKey(node.left);
    }
    if ('key' in node && 'computed' in node) return propertyKey(node.key, node.computed);
    // Babel lists the names of methods as strings.
    return node.type === 'Literal' ? stringValue(node) : (node as { id?: { name?: string } | null }).id?.name;
  });
}

/** Files with this share of the public names, and no import to or from a loaded file, are a separate build. */
const SHARE_OF_OTHER_BUILD = 0.8;

/** Another build, such as a bundle for script tags, gets no checks, and so has no calls to mark. */
function withoutOtherBuilds(
  paths: string[],
  { loaded, publicNames }: LoadedCode,
  files: PackageFiles,
): string[] {
  const neighbours = new Map<string, string[]>();
  for (const file of paths) {
    for (const imported of files.importsUsedBy(file)) {
      append(neighbours, file, imported);
      append(neighbours, imported, file);
    }
  }
  const isLoaded = new Set(loaded);
  const isOtherBuild = (group: string[]): boolean => {
    if (group.some((file) => isLoaded.has(file))) return false;
    const defined = new Set(group.flatMap((file) => files.moduleAt(file) ?? []).flatMap(definedNamesIn));
    const found = publicNames.filter((name) => defined.has(name));
    return found.length >= SHARE_OF_OTHER_BUILD * publicNames.length;
  };
  return componentsOf(paths, (file) => neighbours.get(file) ?? [])
    .filter((group) => !isOtherBuild(group))
    .flat();
}

interface LoadedCode {
  /** The files that the entries load. */
  loaded: string[];
  /** The last part of each public function's name. */
  publicNames: string[];
}

/** `output` is a folder that the run writes to. */
export function findOwnFiles(code: LoadedCode, output: string | undefined, files: PackageFiles): string[] {
  const { loaded, publicNames } = code;
  if (publicNames.length === 0) return loaded;
  const folder = packageFolderOf(loaded[0], files.project);
  const others =
    folder ?
      [...filesInManifest(folder, files.project), ...modulesBeside(loaded, folder, output, files)]
    : [];
  return withoutOtherBuilds(files.usedBy([...loaded, ...others.map(canonicalPath)]), code, files);
}
