// One module of a bundle, which other plugins or loaders may have compiled already.
import { canonicalPath } from '../modules/files.js';
import type { Note } from '../options/options.js';
import { type FindMap, type RewriteResult, unchangedResult } from '../options/results.js';
import { rewrite, type Settings } from '../rewrite/rewrite.js';
import { isInvalidSource, SOURCE_FILE } from '../source/parse.js';
import { createTracer, type InputMap } from '../source/source-maps.js';
import { importsLibrary } from '../rewrite/components.js';
import { isOriginalSource } from '../rewrite/original-source.js';

/** Another kind of file may have been compiled to JavaScript, or to anything else. */
export function rewriteModule(
  code: string,
  filename: string,
  settings: Settings,
  findMap?: FindMap,
): RewriteResult {
  try {
    return rewrite(code, filename, settings, findMap);
  } catch (error) {
    if (!isInvalidSource(error)) throw error;
    // It may be in a dialect that another tool reads.
    if (settings.mode === 'derive') {
      const note = {
        line: error.line,
        column: error.column,
        reason: 'The file does not parse, and gets no checks.',
      };
      return { ...unchangedResult(code, [note]), doesNotParse: true };
    }
    if (SOURCE_FILE.test(filename)) throw error;
    const reason = 'The file imports checks, and no plugin has compiled it to JavaScript.';
    const isMissed = settings.mode === 'strip' && importsLibrary(code, filename, settings);
    return unchangedResult(code, isMissed ? [{ line: 1, column: 1, reason }] : []);
  }
}

/** Each note as a line of text, with its place in the file as the user wrote it where that can be told. */
export function describeNotes(
  notes: Note[],
  module: { code: string; filename: string; findMap: () => InputMap | undefined },
  { project }: Settings,
): string[] {
  if (notes.length === 0) return [];
  const { code, filename } = module;
  const isUnchanged = isOriginalSource(code, canonicalPath(filename), project);
  const map = isUnchanged ? undefined : module.findMap();
  const traced = map?.mappings ? notes.map(createTracer(map)) : [];
  return notes.map((note, index) => {
    const { line, column } = traced[index] ?? note;
    const remark = isUnchanged || traced[index] ? '' : ' (as compiled)';
    return `${filename}:${line}:${column}${remark}: ${note.reason}`;
  });
}
