// A package's entries: the files that its users load, each with the declarations that they are shown.
import { basename, dirname, join, resolve } from 'node:path';
import { compilerConfigOf } from '../../modules/compiler-config.js';
import { type ExportTarget, listTargets } from '../../modules/exports-field.js';
import { foldersUp, isFile, isUnder, statOf } from '../../modules/files.js';
import type { JsonObject } from '../../modules/json.js';
import { MANIFEST, packageFolderOf, readManifest } from '../../modules/manifest.js';
import { projectError } from '../../modules/project-error.js';
import type { Project } from '../../modules/project.js';
import { resolveListedTypes, resolveVersionedTypes } from '../../modules/relative-imports.js';
import { typesPackageOf } from '../../modules/specifiers.js';
import { groupBy, idOf } from '../../source/collections.js';
import { isTypeScriptFile, SOURCE_FILE } from '../../source/parse.js';

export interface EntryPoint {
  path: string;
  /** The path of its `.d.ts` file, or `undefined` if the annotations in its source are used. */
  declarations: string | undefined;
  /** Its subpath, such as `.` or `./util`. `undefined` for a source file that matches no entry in package.json. */
  subpath: string | undefined;
  /** Whether it is listed only under a custom condition, such as `source`. Such a file may be missing. */
  isOptional?: boolean;
}

/** What package.json says of an entry. Its files need not be there. */
export interface ListedEntryPoint extends EntryPoint {
  subpath: string;
  /** The field of package.json that names it. */
  field: 'exports' | 'main' | 'module';
}

type Target = ExportTarget & Pick<ListedEntryPoint, 'field'>;

const USUAL_CONDITIONS = new Set(
  'default import require module module-sync node browser development production'.split(' '),
);

export function declarationsBeside(path: string): string | undefined {
  const beside = path.replace(/\.([cm]?)jsx?$/, '.d.$1ts');
  return beside !== path && isFile(beside) ? beside : undefined;
}

/** A declaration file that package.json names is returned even if it is missing, so that an error can say so. */
function firstDeclarations({ path, types }: ExportTarget): string | undefined {
  return types
    .map((each) => (each !== path && isTypeScriptFile(each) ? each : declarationsBeside(each)))
    .find(Boolean);
}

function declarationsInAtTypes(folder: string, target: Target, project: Project): string | undefined {
  const { name } = readManifest(folder, project)!;
  if (typeof name !== 'string') return undefined;
  const typesName = typesPackageOf(name);
  const typesFolder = foldersUp(folder)
    .map((above) => join(above, 'node_modules', typesName))
    .find(statOf);
  // The extension of the importer chooses between `import` and `require`.
  const importer = target.conditions.includes('import') ? 'importer.mts' : 'importer.cts';
  return (
    typesFolder && project.resolveTypes(join(typesFolder, importer), typesName + target.subpath.slice(1))
  );
}

function pathIn(manifest: JsonObject, field: string): string | undefined {
  const value = manifest[field];
  if (value === undefined || value === null || value === false || typeof value === 'string') {
    return value || undefined;
  }
  throw new TypeError(`Its "${field}" must be a path.`);
}

/** The targets of `main` and `module`. With no `main` or `exports`, `index.js` counts. `mainTypes` is from `types`. */
function legacyTargets(folder: string, manifest: JsonObject, mainTypes: string | undefined): Target[] {
  const hasIndex = manifest.exports === undefined && isFile(join(folder, 'index.js'));
  return (['main', 'module'] as const).flatMap((field) => {
    const written = pathIn(manifest, field) ?? (field === 'main' && hasIndex ? 'index.js' : undefined);
    if (written === undefined) return [];
    const asWritten = resolve(folder, written);
    const path = [asWritten, `${asWritten}.js`, join(asWritten, 'index.js')].find(isFile) ?? asWritten;
    if (isFile(path) && !SOURCE_FILE.test(path)) return [];
    const conditions = [field === 'module' || manifest.type === 'module' ? 'import' : 'require'];
    return { field, subpath: '.', path, conditions, types: mainTypes ? [mainTypes, path] : [path] };
  });
}

/** What `typesVersions` gives for the main entry, or else what `typings` or `types` names. */
function mainTypesOf(folder: string, manifest: JsonObject, project: Project): string | undefined {
  const written = pathIn(manifest, 'typings') ?? pathIn(manifest, 'types');
  const named = written && (resolveListedTypes(folder, written, project) ?? resolve(folder, written));
  return resolveVersionedTypes(folder, '', project) ?? named;
}

function readEntries(folder: string, manifest: JsonObject, project: Project): ListedEntryPoint[] {
  const mainTypes = mainTypesOf(folder, manifest, project);
  const exported = listTargets(folder, manifest).map((target): Target => ({ ...target, field: 'exports' }));
  const paths = new Set(exported.map(({ path }) => path));
  const legacy = legacyTargets(folder, manifest, mainTypes).filter(({ path }) => !paths.has(path));
  return [...exported, ...legacy].map((target) => {
    const { field, subpath, path, conditions } = target;
    const ofMain = subpath === '.' ? (mainTypes ?? declarationsBeside(join(folder, 'index.js'))) : undefined;
    return {
      path,
      subpath,
      field,
      declarations: firstDeclarations(target) ?? ofMain ?? declarationsInAtTypes(folder, target, project),
      isOptional: !conditions.every((condition) => USUAL_CONDITIONS.has(condition)),
    };
  });
}

/** Throws for a malformed package.json. */
export function listEntries(folder: string, project: Project): ListedEntryPoint[] {
  return project.once(`entries ${folder}`, () => {
    try {
      return readEntries(folder, readManifest(folder, project) ?? {}, project);
    } catch (error) {
      throw error instanceof TypeError ? projectError(join(folder, MANIFEST), error.message) : error;
    }
  });
}

const stemOf = (path: string): string => basename(path).replace(/\..*/, '');

/** `src/util.js` and `src/util/index.js` are both named `util`. */
const nameOf = (path: string): string => (stemOf(path) === 'index' ? basename(dirname(path)) : stemOf(path));

/** Guesses, by file names, which entry in package.json a source file is built into. */
function findBuilt(
  source: string,
  isOnlySource: boolean,
  listed: ListedEntryPoint[],
  project: Project,
): ListedEntryPoint | undefined {
  const { byPath, byName, main, hasOneSubpath } = project.once(`entry index ${idOf(listed)}`, () => ({
    byPath: groupBy(listed, ({ path }) => path),
    byName: groupBy(listed, ({ subpath }) => stemOf(subpath)),
    main: listed.find(({ subpath }) => subpath === '.'),
    hasOneSubpath: listed.every(({ subpath }) => subpath === listed[0].subpath),
  }));
  const named = byName.get(nameOf(source)) ?? [];
  // The name is ambiguous if two subpaths end in it, as `./a/util` and `./b/util` do.
  if (!byPath.has(source) && named.some(({ subpath }) => subpath !== named[0].subpath)) return undefined;
  const isAtTop = stemOf(source) === 'index' && /^(src|source|lib|\.)$/.test(basename(dirname(source)));
  const isMain =
    isAtTop ||
    (isOnlySource && hasOneSubpath) ||
    (main !== undefined && stemOf(source) !== 'index' && stemOf(main.path) === stemOf(source));
  return byPath.get(source)?.[0] ?? named.at(0) ?? (isMain ? main : undefined);
}

/**
 * The entry for a file that the user or a bundler names. TypeScript supplies its own types. JavaScript takes the
 * `.d.ts` file beside it, or else that of the entry that it is built into. The latter is not used if it is in the
 * compiler's `outDir` or `declarationDir`, since it may be left over from an earlier build.
 */
export function entryOfSource(path: string, isOnlySource: boolean, project: Project): EntryPoint {
  const folder = packageFolderOf(path, project);
  const built =
    folder === undefined ? undefined : findBuilt(path, isOnlySource, listEntries(folder, project), project);
  if (built?.path === path) return built;
  const { outputs } = compilerConfigOf(path, project);
  const listed = built?.declarations;
  const isWritten =
    listed !== undefined && isFile(listed) && !outputs.some((output) => isUnder(listed, output));
  const declarations =
    declarationsBeside(path) ?? (isWritten && !isTypeScriptFile(path) ? listed : undefined);
  return { path, declarations, subpath: built?.subpath };
}
