// Finds the package that a file belongs to, and that package's entry files.
import { basename, dirname, join, parse, relative, resolve } from 'node:path';
import { compilerConfigsNear } from '../../modules/compiler-config.js';
import { cachedAcrossRuns, versionOfFile } from '../../modules/cross-run-cache.js';
import { canonicalPath, foldersUp, isFile, isUnder, shownPath } from '../../modules/files.js';
import { MANIFEST, packageFolderOf } from '../../modules/manifest.js';
import { projectError } from '../../modules/project-error.js';
import type { Project } from '../../modules/project.js';
import { resolveRelativeCode } from '../../modules/relative-imports.js';
import type { NamedEntry } from '../../options/options.js';
import { idOf } from '../../source/collections.js';
import { SOURCE_FILE } from '../../source/parse.js';
import { PackageFiles } from '../evaluation/package-files.js';
import { type PackageApi, readPackageApi } from './package-api.js';
import {
  declarationsBeside,
  entryOfSource,
  type EntryPoint,
  type ListedEntryPoint,
  listEntries,
} from './package-entries.js';

export interface PublicSettings {
  project: Project;
  entries?: NamedEntry[];
  strict?: boolean;
  /** What the paths in `entries` and `inputs` are relative to. By default, the working directory. */
  root?: string;
  /** The files that a bundler starts from. What package.json names may be its output, and not be there yet. */
  inputs?: string[];
  /** The folder that the run writes to, and the files and folders that it copies there. */
  output?: { folder: string; sources: string[] };
  /** The folders of the packages being derived. A file in one belongs to it, even if a package.json is nearer. */
  packages?: string[];
}

function existingFile(path: string, cause: string): string {
  if (isFile(path)) return canonicalPath(path);
  throw projectError(path, `There is no such file, and ${cause}`);
}

function namedEntries({ entries = [], root = '.', project }: PublicSettings): EntryPoint[] {
  return entries.map((named) => {
    const path = existingFile(resolve(root, named.path), 'it is named as an entry.');
    const entry = entryOfSource(path, entries.length === 1, project);
    const declarations =
      named.declarations === undefined ? entry.declarations : resolve(root, named.declarations);
    return {
      ...entry,
      declarations:
        declarations && existingFile(declarations, `it is named as the declarations of ${shownPath(path)}.`),
    };
  });
}

/** Replaces an entry inside the output folder with the file that the run is about to copy there. */
function beforeOutput(entry: ListedEntryPoint, { output }: PublicSettings): ListedEntryPoint {
  if (!output || !isUnder(entry.path, output.folder)) return entry;
  const sourceOf = (path: string): string | undefined => {
    if (!isUnder(path, output.folder)) return path;
    const name = relative(output.folder, path);
    // A file that was named by itself goes to the top of the output folder.
    const namedFiles = output.sources.filter((source) => basename(source) === name);
    return [...namedFiles, ...output.sources.map((source) => join(source, name))].find(isFile);
  };
  const path = sourceOf(entry.path);
  if (path === undefined) return { ...entry, isOptional: true };
  return {
    ...entry,
    path,
    declarations: (entry.declarations && sourceOf(entry.declarations)) ?? declarationsBeside(path),
  };
}

function listedEntries(folder: string, settings: PublicSettings): EntryPoint[] {
  const namedBy = `${shownPath(join(folder, MANIFEST))} names it`;
  const adviceTo = (change: string): string =>
    `Build the package first, ${change}, or name the entry files yourself.`;
  const listed = listEntries(folder, settings.project).map((entry) => beforeOutput(entry, settings));
  // Beside `exports`, Node loads neither `main` nor `module`.
  const hasExports = listed.some(({ field }) => field === 'exports');
  const isRequired = ({ field, isOptional }: ListedEntryPoint): boolean =>
    !isOptional && (field === 'exports' || !hasExports);
  return listed
    .filter((entry) => isRequired(entry) || isFile(entry.path))
    .map(({ path, declarations, subpath, field, isOptional }) => ({
      path: existingFile(
        path,
        `${namedBy} in "${field}". ${adviceTo(`point "${field}" to the file that your users load`)}`,
      ),
      declarations:
        declarations && existingFile(declarations, `${namedBy} as types. ${adviceTo('correct the path')}`),
      subpath,
      isOptional,
    }));
}

/**
 * The entries of a bundler's build: the inputs that match an entry in package.json, and the entries in package.json
 * that the inputs import. If there are none of either, every input is an entry.
 */
function bundledEntries(inputs: string[], files: PackageFiles): EntryPoint[] {
  const { folder, project } = files;
  const sources = inputs.filter((path) => SOURCE_FILE.test(path) && isFile(path));
  const imported = new Set(files.loadedBy(sources));
  const listed = listEntries(folder, project).filter(
    ({ path }) => isFile(path) && (sources.length === 0 || imported.has(canonicalPath(path))),
  );
  const isOnlySource = sources.length === 1 && listed.length === 0;
  const all = sources.map((path) => entryOfSource(path, isOnlySource, project));
  const hasMain = listed.some(({ subpath }) => subpath === '.');
  const matched = all.filter(({ subpath }) => subpath !== undefined && !(hasMain && subpath === '.'));
  const entries = [...listed, ...matched];
  return (entries.length > 0 ? entries : all).map(({ path, declarations, subpath }) => ({
    path: canonicalPath(path),
    declarations: declarations && isFile(declarations) ? canonicalPath(declarations) : undefined,
    subpath,
  }));
}

function findEntries(folder: string, settings: PublicSettings, files: PackageFiles): EntryPoint[] {
  if (settings.entries) return namedEntries(settings);
  const { project, root = '.' } = settings;
  const inputs = (settings.inputs ?? [])
    .map((input) => canonicalPath(resolveRelativeCode(root, input, project).at(0) ?? resolve(root, input)))
    .filter((path) => packageFolderOf(path, project) === folder);
  return inputs.length > 0 ? bundledEntries(inputs, files) : listedEntries(folder, settings);
}

/** Returns the paths of the tsconfig files that apply to a file. A broken one throws, unless `strict` is set. */
function readConfigPaths(path: string, { project, strict }: PublicSettings): string[] {
  const configs = compilerConfigsNear(path, project);
  const broken = strict === undefined ? configs.find(({ problem }) => problem) : undefined;
  if (broken) throw projectError(broken.path!, `${broken.problem} Fix it, or set the option "strict".`);
  return configs.flatMap(({ paths }) => paths);
}

function readApi(folder: string, settings: PublicSettings): PackageApi {
  const { project } = settings;
  const files = new PackageFiles(folder, project);
  const found = findEntries(folder, settings, files).map((entry) =>
    entry.declarations === entry.path ? { ...entry, declarations: undefined } : entry,
  );
  const entries = [...new Map(found.map((entry) => [`${entry.path} ${entry.declarations}`, entry])).values()];
  try {
    const api = readPackageApi(entries, settings.output?.folder, files);
    const manifests = entries.map(({ path }) => join(packageFolderOf(path, project) ?? folder, MANIFEST));
    const withChecks = [...api.files].flatMap(([path, { functions }]) => (functions.size > 0 ? path : []));
    const configs = [...entries.map(({ path }) => path), ...withChecks].flatMap((path) =>
      readConfigPaths(path, settings),
    );
    const typesFolders = foldersUp(folder).map((each) => join(each, 'node_modules', '@types'));
    for (const path of new Set([join(folder, MANIFEST), ...manifests, ...configs, ...typesFolders])) {
      api.versions.set(path, versionOfFile(path));
    }
    return api;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw projectError(entries[0].path, 'It, or a file that it imports, is nested too deeply to be read.');
  }
}

/** The API of the package that a file lies in, or of the entries that are named. Throws where that cannot be told. */
export function publicApiOf(path: string, settings: PublicSettings): PackageApi {
  const { project, entries, inputs, root, output, strict, packages = [] } = settings;

  // Entries that are named may lead into any package that is not installed.
  const folder =
    entries ?
      parse(path).root
    : (packages.find((each) => isUnder(path, each)) ?? packageFolderOf(path, project));
  if (folder === undefined) {
    throw projectError(
      join(dirname(path), MANIFEST),
      'There is no such file, here or in a folder above. Add one, or name the entries yourself.',
    );
  }
  const key = project.once(
    `public key ${folder} ${idOf(settings.entries ?? settings.inputs ?? project)}`,
    () => JSON.stringify(['public', folder, resolve(root ?? '.'), entries, inputs, output, strict]),
  );
  return cachedAcrossRuns<PackageApi>(key, project, (last) => {
    const isCurrent = last && [...last.versions].every(([file, version]) => versionOfFile(file) === version);
    return isCurrent ? last : readApi(folder, settings);
  });
}
