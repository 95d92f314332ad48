// The derive mode: adds argument checks that are made from a file's types.
//
// JSDoc or TypeScript -> annotation -> resolved type -> check -> code
//
// Each phase hands data to the next, so no text is parsed twice. `FileDeriver` runs the phases for one file.
//
// annotations/     Reads JSDoc and TypeScript types into one kind of tree, with no name looked up.
// declarations/    Finds what a name means: by scope, through imports, or as a global.
// types/           Resolves annotations, lazily, so that a recursive type is a finite graph.
// functions/       Finds the functions, which of them are exported, and each parameter's type.
// guards/          Finds the wrong values that a function already refuses with an error of its own.
// checks/          Plans what to test, as data, and the notes on what stays unchecked.
// output/          Emits a function for each check, and puts the calls into the source.
// earlier-checks/  Removes what an earlier run wrote. Every other phase sees a file only after that.
// error-module/    Finds the module that `onError` names, and how each file imports it.
//
// With `functions: 'public'`, three more folders read the package as a whole:
//
// evaluation/      Follows what modules do as they load, without running them, to learn each function's names.
// public/          Pairs what the entry files declare with the code.
// own-calls/       Finds the package's calls of its own checked functions, which skip the checks.
import type MagicString from 'magic-string';
import { canonicalPath, isFile } from '../modules/files.js';
import { namesModule, type Note } from '../options/options.js';
import {
  assertSourceIsString,
  type FindMap,
  type RewriteResult,
  unchangedResult,
} from '../options/results.js';
import { lazily } from '../source/lazily.js';
import { isDeclarationFile, isTypeScriptFile, SOURCE_FILE } from '../source/parse.js';
import { isSharedFile } from '../source/shared-file.js';
import { mapOf } from '../source/source-maps.js';
import { composeSpans, spansOf } from '../source/spans.js';
import { baselineOf } from './baseline-lookup.js';
import { type Module, parseModule } from './declarations/module.js';
import { importsSharedFile } from './earlier-checks/find-checks.js';
import { removeChecks } from './earlier-checks/remove-checks.js';
import { errorModuleOf } from './error-module/find.js';
import { FileDeriver } from './file-deriver.js';
import type { OffsetNote } from './functions/typed-parameter.js';
import { CheckedFile } from './output/checked-file.js';
import type { ImportOf } from './output/imports.js';
import { Linker } from '../source/linker.js';
import { virtualModulesFor } from './output/virtual-modules.js';
import { isSourceOf, type PackageApi } from './public/package-api.js';
import { publicApiOf } from './public/public-api.js';
import type { DeriveSettings } from './settings.js';

/** A quick look at the text, which spares most files the parser. */
function mayHaveAnnotations(code: string, filename: string): boolean {
  if (isDeclarationFile(filename)) return false;
  return (
    !SOURCE_FILE.test(filename) ||
    isTypeScriptFile(filename) ||
    /@(param|arg|argument|type|satisfies|returns?)\b/.test(code)
  );
}

function toNotes(notes: OffsetNote[], module: Module): Pick<RewriteResult, 'notes' | 'warnings'> {
  const sorted = [...notes].sort((first, second) => first.start - second.start);
  const toNote = ({ start, text }: OffsetNote): Note => ({ ...module.positionOf(start), reason: text });
  return { notes: sorted.map(toNote), warnings: sorted.filter(({ isMistake }) => isMistake).map(toNote) };
}

/**
 * A change to any file of a package may make a function public or change its types. So the first entry file depends on
 * all of them, which makes a bundler watch them.
 */
function dependenciesOn(api: PackageApi, path: string): string[] {
  return path === api.entries[0].path ?
      [...api.versions.keys()].filter((file) => isSourceOf(api, file) && isFile(file))
    : [];
}

function withFixedChecks(code: string): RewriteResult {
  const reason =
    'It has checks that cannot be replaced, since another tool has changed them or an older release wrote them. Build it again from scratch, and then run derive.';
  return {
    ...unchangedResult(code, [{ line: 1, column: 1, reason }]),
    hasChecks: true,
    hasFixedChecks: true,
  };
}

/** The code, its map and its spans after two rounds of edits: old checks out, new ones in. One may be absent. */
function outputOf(
  edits: (MagicString | undefined)[],
  name: string,
  inputMap: FindMap | undefined,
  { isCoverageSafe }: DeriveSettings,
): Pick<RewriteResult, 'code' | 'map' | 'spans'> {
  const [first, second] = edits.filter((text) => text !== undefined);
  const map = mapOf(first, name, inputMap?.(), isCoverageSafe);
  const code = first.toString();
  const spans = isCoverageSafe ? spansOf(first, code) : undefined;
  if (!second) return { code, map, spans };
  const derived = second.toString();
  return {
    code: derived,
    map: mapOf(second, name, map, isCoverageSafe),
    spans: spans && composeSpans(spansOf(second, derived), spans),
  };
}

/** A file whose checks are planned. `finish` writes it, once the caller has decided which helpers it imports. */
export interface PlannedFile {
  checked?: CheckedFile;
  finish(importOf?: ImportOf): RewriteResult;
}

export const plannedAs = (result: RewriteResult): PlannedFile => ({ finish: () => result });

/** The counts, the notes, and the files that the result depends on. */
function outcomeOf(deriver: FileDeriver): Omit<RewriteResult, 'code' | 'map'> {
  const { module, settings, api, counts, notes, moduleReader, hasLostFunctions, errorLink } = deriver;
  const baseline = baselineOf(settings);
  const { lookups } = moduleReader;
  const linkFiles = errorLink?.files ?? [];
  return {
    ...counts,
    ...toNotes(notes, module),
    hasChecks: counts.changed > 0,
    hasLostFunctions,
    errorModuleWarning: counts.changed > 0 ? errorLink?.warning : undefined,
    dependencies: [
      ...moduleReader.config.paths,
      ...moduleReader.dependencies,
      ...(api ? dependenciesOn(api, module.path!) : []),
      ...(baseline ? [baseline.path] : []),
      ...linkFiles,
    ],
    lookups: { ...lookups, files: [...lookups.files, ...linkFiles] },
    parameters: settings.isAudit ? deriver.parameters : undefined,
  };
}

interface SourceToDerive {
  code: string;
  filename: string | undefined;
  findMap?: FindMap;
  /** The source that `code` was made from, if another tool has compiled its types away. Notes point into this. */
  originalSource?: string;
}

function planFile(source: SourceToDerive, settings: DeriveSettings): PlannedFile {
  const { code: given, filename, findMap, originalSource: givenOriginal = given } = source;
  const { project, functions = 'exported' } = settings;
  const name = filename ?? 'source';
  if (isSharedFile(name)) return plannedAs(unchangedResult(given));
  const path = filename && canonicalPath(filename);
  const api = functions === 'public' ? publicApiOf(path!, settings) : undefined;
  const publicFile = api?.files.get(path!);
  const removal = removeChecks(given, name, path, project);
  const code = removal?.toString() ?? given;
  if (importsSharedFile(code)) return plannedAs(withFixedChecks(given));
  const originalSource = removeChecks(givenOriginal, name, path, project)?.toString() ?? givenOriginal;
  const inputMap = findMap && lazily(findMap);
  if (api ? !publicFile : !mayHaveAnnotations(originalSource, name)) {
    const output = removal && outputOf([removal], name, inputMap, settings);
    return plannedAs({ ...unchangedResult(given), ...output });
  }

  const module =
    publicFile?.module.code === originalSource ?
      publicFile.module
    : parseModule(originalSource, name, path, project);
  const target = originalSource === code ? module : parseModule(code, `${name}.jsx`);
  const deriver = new FileDeriver(module, target, settings, api, inputMap);
  if (functions === 'public') deriver.addPublic(publicFile!);
  else deriver.addAnnotated(functions);
  if (deriver.hasFixedChecks) return plannedAs(withFixedChecks(given));

  const outcome = outcomeOf(deriver);
  const linker = settings.build?.linker ?? new Linker();
  const checked = deriver.writer.insertions.length > 0 ? new CheckedFile(deriver.writer, linker) : undefined;
  function finish(importOf?: ImportOf): RewriteResult {
    const text = checked?.finish(importOf);
    const isUpToDate = removal ? text?.toString() === given : !text;
    if (isUpToDate) return { ...outcome, code: given, map: null, changed: 0 };
    return { ...outcome, ...outputOf([removal, text], name, inputMap, settings) };
  }
  return { checked, finish };
}

/** Files that are planned for one build can share their helpers. */
export function planDerive(source: SourceToDerive, settings: DeriveSettings): PlannedFile {
  try {
    return planFile(source, settings);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    const reason = 'The file is nested too deeply to be read, and gets no checks.';
    return plannedAs(unchangedResult(source.code, [{ line: 1, column: 1, reason }]));
  }
}

/** Derives one file by itself. */
export function derive(
  code: string,
  filename: string | undefined,
  settings: DeriveSettings,
  findMap?: FindMap,
  originalSource?: string,
): RewriteResult {
  assertSourceIsString(code);
  const { functions, baseline, onError, specifierFor } = settings;
  const needsFilename = (option: string, what = 'which file this is'): Error =>
    new TypeError(`With ${option}, the option "filename" must say ${what}.`);
  if (!filename) {
    if (functions === 'public') {
      throw needsFilename('"functions": "public"', 'which file of its package this is');
    }
    if (baseline !== undefined) throw needsFilename('"baseline"');
    if (namesModule(onError)) throw needsFilename('a path as "onError"');
  }
  // A wrong path is reported even by a file that gets no checks.
  errorModuleOf(settings);
  const planned = planDerive({ code, filename, findMap, originalSource }, settings);
  if (!specifierFor || !planned.checked?.importFormat) return planned.finish();
  const { modules, importOf } = virtualModulesFor(planned.checked, specifierFor);
  return { ...planned.finish(importOf), sharedModules: modules };
}
