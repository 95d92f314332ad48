import { canonicalPath } from '../modules/files.js';
import type { Project } from '../modules/project.js';
import type { Note } from '../options/options.js';
import { isOriginalSource } from '../rewrite/original-source.js';
import { createTracer } from '../source/source-maps.js';
import type { BundledModule } from './session.js';

/** Each note as a line of text, with its place in the file as the user wrote it where that can be told. */
export function describeNotes(notes: Note[], module: BundledModule, project: Project): string[] {
  if (notes.length === 0) return [];
  const { code, filename, originalSource = code } = module;
  const isUnchanged = isOriginalSource(originalSource, canonicalPath(filename), project);
  const map = isUnchanged ? undefined : module.findMap?.();
  const traced = map?.mappings ? notes.map(createTracer(map)) : [];
  return notes.map((note, index) => {
    const { line, column } = traced[index] ?? note;
    const remark = isUnchanged || traced[index] ? '' : ' (as compiled)';
    return `${filename}:${line}:${column}${remark}: ${note.reason}`;
  });
}
