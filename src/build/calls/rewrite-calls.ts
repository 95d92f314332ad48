// Runs `strip` or `inline` on one file. Any call that cannot be changed safely is kept, with a note that says why.
import { canonicalPath } from '../modules/files.js';
import type { Project } from '../modules/project.js';
import { specifiersIn } from '../modules/specifiers.js';
import type { Note } from '../options/options.js';
import {
  assertSourceIsString,
  type FindMap,
  type RewriteResult,
  unchangedResult,
} from '../options/results.js';
import { Editor } from '../source/editor.js';
import { isInvalidSource } from '../source/parse.js';
import { createLocator } from '../source/positions.js';
import { mapOf } from '../source/source-maps.js';
import type { Node } from '../source/syntax.js';
import { ImportResolver } from './import-resolver.js';
import { Library, type LibraryCall } from './library.js';
import { type LibraryNames, mayMention } from './names.js';
import { tracedExportsOf } from './traced-exports.js';
import { findUnfollowed, LIBRARY_CALL_PATTERN } from './unfollowed-imports.js';

/** What `strip` or `inline` does to one file. */
export interface Pass {
  /** The functions whose calls it counts, as changed or as kept. */
  targets: string[];
  /** Whether a node is a part of what an earlier run wrote. */
  ignores?(node: Node): boolean;
  /** Changes one call if that is safe, and otherwise gives the reason why it is kept. */
  change(found: LibraryCall): string | undefined;
  /** Makes the edits that follow from all the changes together. */
  finish?(): void;
}

interface CallSettings {
  createPass(library: Library, editor: Editor): Pass;
  libraryNames: LibraryNames;
  project: Project;
}

/** Whether the text seems to import a module through which the library may come. */
function mayImportLibrary(code: string, imports: ImportResolver): boolean {
  const specifiers = [...specifiersIn(code)];
  if (specifiers.some((specifier) => imports.mayProvide(specifier))) return true;
  return specifiers.some(imports.isUnresolvedAlias) && LIBRARY_CALL_PATTERN.test(code);
}

function runPass(
  library: Library,
  filename: string,
  settings: CallSettings,
  findMap?: FindMap,
): RewriteResult {
  const { code } = library.file;
  const editor = new Editor(code);
  const pass = settings.createPass(library, editor);

  const locate = createLocator(code);
  const notes: Note[] = [];
  const calls = library.calls.filter(
    ({ call, target }) => pass.targets.includes(target) && !pass.ignores?.(call),
  );
  for (const found of calls) {
    // A call inside one that was removed counts as changed.
    const why = editor.isRemoved(found.call) ? undefined : (found.keepReason ?? pass.change(found));
    if (why) {
      notes.push({ ...locate(found.call.start), reason: `This call of ${found.target} is kept. ${why}` });
    }
  }
  const kept = notes.length;
  const changed = calls.length - kept;

  const isHandled = (node: Node): boolean => editor.isRemoved(node) || Boolean(pass.ignores?.(node));
  for (const { start, explanation } of findUnfollowed(library, pass.targets, isHandled)) {
    const reason = `The uses of this import cannot all be followed. ${explanation}`;
    notes.push({ ...locate(start), reason });
  }
  notes.sort((first, second) => first.line - second.line || first.column - second.column);

  const outcome = { changed, kept, notes, warnings: notes, dependencies: [...library.imports.dependencies] };
  if (changed === 0) return { code, map: null, ...outcome };

  pass.finish?.();
  editor.finish();
  return { code: editor.text.toString(), map: mapOf(editor.text, filename, findMap?.()), ...outcome };
}

export function rewriteCalls(
  code: string,
  filename: string | undefined,
  settings: CallSettings,
  findMap?: FindMap,
): RewriteResult {
  assertSourceIsString(code);
  const { libraryNames, project } = settings;
  const path = filename === undefined ? undefined : canonicalPath(filename);
  const name = filename ?? 'source';
  const imports = new ImportResolver(libraryNames, project, path);
  const mentionsLibrary = mayMention(code, libraryNames);
  try {
    if (!mentionsLibrary && !mayImportLibrary(code, imports)) return unchangedResult(code);
    const file = project.parse(path, code, name);
    // The exports are cached while the syntax tree is at hand, since a later file may import this one.
    if (path !== undefined && project.textOf(path) === code) tracedExportsOf(path, project, file);
    return runPass(new Library(file, imports), name, settings, findMap);
  } catch (error) {
    // A file that never names the library may have no checks, and be in a dialect that another tool reads.
    if (mentionsLibrary || !isInvalidSource(error)) throw error;
    const { line, column } = error;
    return unchangedResult(code, [
      { line, column, reason: 'The file may import checks, and does not parse.' },
    ]);
  } finally {
    if (path !== undefined) project.release(path);
  }
}
