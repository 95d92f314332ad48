// The mode that makes checks from a file's annotations.
import { canonicalPath, isFile } from '../modules/files.js';
import type { Note, ResolvedDeriveOptions } from '../options.js';
import {
  assertSourceIsString,
  type FindMap,
  type RewriteResult,
  unchangedResult,
} from '../rewrite-result.js';
import { lazily } from '../source/lazily.js';
import { isDeclarationFile, isTypeScriptFile, SOURCE_FILE } from '../source/parse.js';
import { mapOf } from '../source/source-maps.js';
import { spansOf } from '../source/spans.js';
import { baselineOf } from './baseline-lookup.js';
import { auditedParametersOf } from './checks/checked-parameter.js';
import { type Module, parseModule } from './declarations/module.js';
import { FileDeriver } from './file-deriver.js';
import type { OffsetNote } from './functions/typed-parameter.js';
import type { SpecifierFor } from './output/linker.js';
import type { PackageApi } from './public/package-api.js';
import { publicApiOf, type PublicSettings } from './public/public-api.js';

export interface DeriveSettings extends ResolvedDeriveOptions, PublicSettings {
  /** In a bundler, generated code that does not name the user's classes goes into modules which all files share. */
  specifierFor?: SpecifierFor;
  /** For a test runner: a function gains no branch, and nothing that a coverage tool would count. */
  isCoverageSafe?: boolean;
  /** Whether the checks tell the recorder of an audit, in the place of what `onError` says. */
  isAudit?: boolean;
}

/** A quick look at the text, which spares most files the parser. */
function mayHaveAnnotations(code: string, filename: string): boolean {
  if (isDeclarationFile(filename)) return false;
  return (
    !SOURCE_FILE.test(filename) ||
    isTypeScriptFile(filename) ||
    /@(param|arg|argument|type|satisfies)\b/.test(code)
  );
}

function toNotes(notes: OffsetNote[], module: Module): Pick<RewriteResult, 'notes' | 'warnings'> {
  const sorted = [...notes].sort((first, second) => first.start - second.start);
  const toNote = ({ start, text }: OffsetNote): Note => ({ ...module.positionOf(start), reason: text });
  return { notes: sorted.map(toNote), warnings: sorted.filter(({ isMistake }) => isMistake).map(toNote) };
}

/** A change of any file of a package may make a function public, or change its types. The first entry has them all watched. */
function dependenciesOn(api: PackageApi, path: string): string[] {
  return path === api.entries[0].path ? [...api.versions.keys()].filter(isFile) : [];
}

function deriveFile(
  code: string,
  filename: string | undefined,
  settings: DeriveSettings,
  findMap: FindMap | undefined,
  originalSource: string,
): RewriteResult {
  const { project, functions = 'exported' } = settings;
  const name = filename ?? 'source';
  const path = filename && canonicalPath(filename);
  const api = functions === 'public' ? publicApiOf(path!, settings) : undefined;
  const publicFile = api?.files.get(path!);
  if (api ? !publicFile : !mayHaveAnnotations(originalSource, name)) return unchangedResult(code);

  const module =
    publicFile?.module.code === originalSource ?
      publicFile.module
    : parseModule(originalSource, name, path, project);
  const target = originalSource === code ? module : parseModule(code, `${name}.jsx`);
  const inputMap = findMap && lazily(findMap);
  const deriver = new FileDeriver(module, target, settings, api, inputMap);
  if (functions === 'public') deriver.addPublic(publicFile!);
  else deriver.addAnnotated(functions);

  const { counts, notes, plans, moduleReader, writer, hasEarlierChecks, hasLostFunctions } = deriver;
  const baseline = baselineOf(settings);
  const outcome = {
    ...counts,
    ...toNotes(notes, module),
    hasChecks: counts.changed > 0 || hasEarlierChecks,
    hasEarlierChecks,
    hasLostFunctions,
    dependencies: [
      ...moduleReader.config.paths,
      ...moduleReader.dependencies,
      ...(api ? dependenciesOn(api, path!) : []),
      ...(baseline ? [baseline.path] : []),
    ],
    lookups: moduleReader.lookups,
  };
  if (counts.changed === 0) return { code, map: null, ...outcome };
  const sharedModules = writer.finish(settings.specifierFor);
  const { text } = writer.editor;
  const derived = text.toString();
  return {
    code: derived,
    map: mapOf(text, name, inputMap?.(), settings.isCoverageSafe),
    ...outcome,
    sharedModules,
    parameters: settings.isAudit ? plans.flatMap(auditedParametersOf) : undefined,
    spans: settings.isCoverageSafe ? spansOf(text, derived) : undefined,
  };
}

/**
 * Where another tool has compiled the types away, `originalSource` is the source that `code` was made from. The notes
 * are then on that.
 */
export function derive(
  code: string,
  filename: string | undefined,
  settings: DeriveSettings,
  findMap?: FindMap,
  originalSource = code,
): RewriteResult {
  assertSourceIsString(code);
  if (settings.functions === 'public' && !filename) {
    throw new TypeError(
      'With "functions": "public", the option "filename" must say which file of its package this is.',
    );
  }
  if (settings.baseline !== undefined && !filename) {
    throw new TypeError('With "baseline", the option "filename" must say which file this is.');
  }
  try {
    return deriveFile(code, filename, settings, findMap, originalSource);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return unchangedResult(code, [
      { line: 1, column: 1, reason: 'The file is nested too deeply to be read, and gets no checks.' },
    ]);
  }
}
