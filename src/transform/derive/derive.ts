// The mode that makes checks from a file's annotations.
import type MagicString from 'magic-string';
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
import { composeSpans, spansOf } from '../source/spans.js';
import { baselineOf } from './baseline-lookup.js';
import { auditedParametersOf } from './checks/checked-parameter.js';
import { type Module, parseModule } from './declarations/module.js';
import { removeChecks } from './earlier-checks/remove-checks.js';
import { FileDeriver } from './file-deriver.js';
import type { OffsetNote } from './functions/typed-parameter.js';
import type { SpecifierFor } from './output/linker.js';
import { isSourceOf, type PackageApi } from './public/package-api.js';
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
  return path === api.entries[0].path ?
      [...api.versions.keys()].filter((file) => isSourceOf(api, file) && isFile(file))
    : [];
}

const FIXED_CHECKS =
  'It has checks that cannot be replaced, since another tool has changed them or an older release wrote them. Build it again from scratch, and then run derive.';

/** A source, less the checks of an earlier run. */
interface CleanSource {
  code: string;
  /** The edits that took those out. */
  removal: MagicString | undefined;
}

function withoutChecks(
  given: string,
  name: string,
  path: string | undefined,
  { project }: DeriveSettings,
): CleanSource {
  const removal = removeChecks(given, name, path, project);
  return { code: removal?.toString() ?? given, removal };
}

/** The code, its map and its spans, after the edits of a removal and then those of a run. Each may be missing. */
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

function deriveFile(
  given: string,
  filename: string | undefined,
  settings: DeriveSettings,
  findMap: FindMap | undefined,
  givenOriginal: string,
): RewriteResult {
  const { project, functions = 'exported' } = settings;
  const name = filename ?? 'source';
  const path = filename && canonicalPath(filename);
  const api = functions === 'public' ? publicApiOf(path!, settings) : undefined;
  const publicFile = api?.files.get(path!);
  const { code, removal } = withoutChecks(given, name, path, settings);
  const originalSource =
    givenOriginal === given ? code : withoutChecks(givenOriginal, name, path, settings).code;
  const inputMap = findMap && lazily(findMap);
  if (api ? !publicFile : !mayHaveAnnotations(originalSource, name)) {
    return { ...unchangedResult(given), ...(removal && outputOf([removal], name, inputMap, settings)) };
  }

  const module =
    publicFile?.module.code === originalSource ?
      publicFile.module
    : parseModule(originalSource, name, path, project);
  const target = originalSource === code ? module : parseModule(code, `${name}.jsx`);
  const deriver = new FileDeriver(module, target, settings, api, inputMap);
  if (functions === 'public') deriver.addPublic(publicFile!);
  else deriver.addAnnotated(functions);

  const { counts, notes, plans, moduleReader, writer, hasFixedChecks, hasLostFunctions } = deriver;
  if (hasFixedChecks) {
    const note = { line: 1, column: 1, reason: FIXED_CHECKS };
    return { ...unchangedResult(given, [note]), hasChecks: true, hasFixedChecks };
  }
  const baseline = baselineOf(settings);
  const outcome = {
    ...counts,
    ...toNotes(notes, module),
    hasChecks: counts.changed > 0,
    hasLostFunctions,
    dependencies: [
      ...moduleReader.config.paths,
      ...moduleReader.dependencies,
      ...(api ? dependenciesOn(api, path!) : []),
      ...(baseline ? [baseline.path] : []),
    ],
    lookups: moduleReader.lookups,
    parameters: settings.isAudit ? plans.flatMap(auditedParametersOf) : undefined,
  };
  const sharedModules = writer.isEmpty ? [] : writer.finish(settings.specifierFor);
  const text = writer.isEmpty ? undefined : writer.editor.text;
  const isUpToDate = removal ? text?.toString() === given : !text;
  if (isUpToDate) return { ...outcome, code: given, map: null, changed: 0 };
  return { ...outcome, ...outputOf([removal, text], name, inputMap, settings), sharedModules };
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
