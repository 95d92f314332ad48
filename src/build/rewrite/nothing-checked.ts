// What a run of `derive` says when it has checked nothing.
import { basename } from 'node:path';
import { derive } from '../derive/derive.js';
import type { DeriveSettings } from '../derive/settings.js';
import { declarationsBeside, listEntries } from '../derive/public/package-entries.js';
import { publicApiOf } from '../derive/public/public-api.js';
import { canonicalPath, isFile, shownPath, shownPaths } from '../modules/files.js';
import { packageFolderOf } from '../modules/manifest.js';
import { isProjectError } from '../modules/project-error.js';
import type { Project } from '../modules/project.js';
import { isCodeFile, isInvalidSource } from '../source/parse.js';

/** How an option is written for the command, a plugin or `register`. */
export interface OptionSyntax {
  functions(value: string): string;
  entry(path: string): string;
}

export const AS_FLAGS: OptionSyntax = {
  functions: (value) => `--functions ${value}`,
  entry: (path) => `--entry ${path}`,
};

export const AS_OPTIONS: OptionSyntax = {
  functions: (value) => `functions: '${value}'`,
  entry: (path) => `entries: ['${path}']`,
};

export const AS_VARIABLES: OptionSyntax = {
  functions: (value) => `TYPEOF_ARGS_FUNCTIONS=${value}`,
  entry: (path) => `TYPEOF_ARGS_ENTRIES=${path}`,
};

/** At most this many files are read again to find advice. */
const MAX_FILES = 200;

function declarationsFor(path: string, project: Project): string | undefined {
  try {
    const folder = packageFolderOf(path, project);
    const listed =
      folder === undefined ? [] : listEntries(folder, project).map(({ declarations }) => declarations);
    return [declarationsBeside(path), ...listed].find((each) => each !== undefined && isFile(each));
  } catch (error) {
    if (isProjectError(error)) return declarationsBeside(path);
    throw error;
  }
}

function hasAnnotations(path: string, settings: DeriveSettings): boolean {
  try {
    return (
      derive(settings.project.textOf(path) ?? '', path, { ...settings, functions: 'all' }).hasChecks === true
    );
  } catch (error) {
    if (isInvalidSource(error)) return false;
    throw error;
  }
}

function adviseOnAnnotations(paths: string[], settings: DeriveSettings, syntax: OptionSyntax): string {
  for (const path of paths) {
    const declarations = declarationsFor(path, settings.project);
    if (declarations) {
      return `There are types in ${shownPath(declarations)}, which only ${syntax.functions('public')} reads.`;
    }
  }
  const annotated =
    settings.functions === 'all' ? undefined : paths.find((path) => hasAnnotations(path, settings));
  if (annotated) {
    return `${shownPath(annotated)} has types on functions that it does not export: add ${syntax.functions('all')}.`;
  }
  return 'No function has a parameter whose type, in JSDoc or TypeScript, can be checked.';
}

function adviseOnEntries(paths: string[], settings: DeriveSettings, syntax: OptionSyntax): string {
  const apis = [...new Set(paths.map((path) => publicApiOf(path, settings)))];
  const entries = apis.flatMap((api) => api.entries);
  const listed = shownPaths([...new Set(entries.map(({ path }) => path))], 3);
  if (!paths.some((path) => apis.some(({ requiredFiles }) => requiredFiles.includes(path)))) {
    const likeliest = paths.find((path) => /^(index|main)\./.test(basename(path))) ?? paths[0];
    const found =
      entries.length > 0 ?
        `The package's entries (${listed}) lead to none of these files`
      : 'package.json names no entry';
    return `${found}. If one of them is an entry, name it: ${syntax.entry(shownPath(likeliest))}.`;
  }
  if (entries.some(({ declarations }) => declarations)) {
    return `No parameter that is declared for ${listed} could be checked.`;
  }
  return `No declarations were found for ${listed}: not by package.json, beside it or in @types. Nor has a public function types of its own.`;
}

/** `files` are those that the run was given. */
export function explainNothingChecked(
  files: Iterable<string>,
  settings: DeriveSettings,
  syntax: OptionSyntax,
): string {
  const paths = [...files].filter(isCodeFile).map(canonicalPath);
  if (paths.length === 0) return 'Nothing was checked. No source file was found.';
  const advice =
    settings.functions === 'public' ?
      adviseOnEntries(paths, settings, syntax)
    : adviseOnAnnotations(paths.slice(0, MAX_FILES), settings, syntax);
  return `Nothing was checked. ${advice}`;
}

export interface SeenFile {
  path: string;
  hasChecks: boolean;
}

/** `undefined` where something was checked, or where no file was seen. */
export function warningIfNothingChecked(
  files: SeenFile[],
  settings: DeriveSettings,
  syntax: OptionSyntax,
): string | undefined {
  if (files.length === 0 || files.some(({ hasChecks }) => hasChecks)) return undefined;
  const paths = files.map(({ path }) => path);
  return explainNothingChecked(paths, settings, syntax);
}
