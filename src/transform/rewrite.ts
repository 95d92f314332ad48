import { Library, type LibraryCall } from './calls/library.js';
import { mayMention, vocabularyFor } from './calls/names.js';
import { inlineCall, INLINED } from './inline/inline.js';
import {
  demandMode,
  type Mode,
  type SourceMap,
  type TransformOptions,
  type TransformResult,
} from './options.js';
import { Editor } from './source/editor.js';
import { isModuleFile, linkNodes, parseProgram } from './source/parse.js';
import { Scopes } from './source/scopes.js';
import { hasSpread } from './source/syntax.js';
import { keepModule } from './strip/keep-module.js';
import { stripCall, STRIPPED } from './strip/strip.js';
import { dropUnusedImports } from './strip/unused-imports.js';

interface Pass {
  /** The functions whose calls it counts, as changed or as kept. */
  targets: string[];
  /** Changes one call if that is safe, and says whether it did. */
  tryChange: (found: LibraryCall, library: Library, editor: Editor) => boolean;
}

const PASSES: Record<Mode, Pass> = {
  strip: { targets: STRIPPED, tryChange: stripCall },
  inline: { targets: INLINED, tryChange: inlineCall },
};

/** Returns how many calls changed. One inside another that was removed counts too. */
function changeCalls(calls: LibraryCall[], pass: Pass, library: Library, editor: Editor): number {
  let changed = 0;
  for (const found of calls) {
    if (editor.isGone(found.call)) {
      changed++;
    } else if (found.isProved && !hasSpread(found.call.arguments)) {
      const didChange = pass.tryChange(found, library, editor);
      if (didChange) changed++;
    }
  }
  return changed;
}

/** `insistOnly` is for insist's Remover, which knows no other calls and leaves imports alone. */
export function rewrite(
  code: string,
  options: TransformOptions,
  { insistOnly = false } = {},
): TransformResult {
  demandMode(options);
  if (typeof code !== 'string') throw new TypeError('The source must be a string.');
  const { mode, filename = 'source', names } = options;
  const vocabulary = vocabularyFor(names);
  if (!mayMention(code, vocabulary)) return { code, map: null, changed: 0, kept: 0 };

  const program = parseProgram(code, filename);
  const nodes = linkNodes(program);
  const scopes = new Scopes(program);
  const library = new Library(scopes, vocabulary);
  const editor = new Editor(code);
  const pass = PASSES[mode];
  const calls = library
    .findCalls(nodes)
    .filter(({ target }) => pass.targets.includes(target) && (!insistOnly || target.startsWith('insist.')));

  const changed = changeCalls(calls, pass, library, editor);
  const kept = calls.length - changed;
  if (changed === 0) return { code, map: null, changed, kept };

  if (mode === 'strip' && !insistOnly) {
    const dropped = dropUnusedImports(library, editor);
    if (!isModuleFile(filename)) keepModule(program, nodes, dropped, scopes, editor);
  }
  editor.finish();
  const map = editor.text.generateMap({ source: filename, includeContent: true, hires: 'boundary' });
  return { code: editor.text.toString(), map: map as SourceMap, changed, kept };
}
