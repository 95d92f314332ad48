import { Editor } from './source/editor.js';
import { inlineCall, INLINED } from './inline/inline.js';
import { Library } from './calls/library.js';
import { mayMention, vocabularyFor } from './calls/names.js';
import { demandMode, type SourceMap, type TransformOptions, type TransformResult } from './options.js';
import { Scopes } from './source/scopes.js';
import { stripCall, STRIPPED } from './strip/strip.js';
import { linkNodes, parseProgram } from './source/syntax.js';
import { dropUnusedImports, keepModule } from './strip/unused-imports.js';

/** `insistOnly` is for insist's Remover, which knows no other calls and leaves imports alone. */
export function rewrite(code: string, options: TransformOptions, insistOnly = false): TransformResult {
  demandMode(options);
  if (typeof code !== 'string') throw new TypeError('The source must be a string.');
  const { mode, filename = 'source', names } = options;
  const vocabulary = vocabularyFor(names);
  if (!mayMention(code, vocabulary)) return { code, map: null, changed: 0, kept: 0 };

  const program = parseProgram(code, filename);
  const nodes = linkNodes(program);
  const library = new Library(new Scopes(program), vocabulary);
  const editor = new Editor(code);
  const [targets, change] = mode === 'strip' ? [STRIPPED, stripCall] : [INLINED, inlineCall];
  const calls = library
    .findCalls(nodes)
    .filter(({ target }) => targets.includes(target) && (!insistOnly || target.startsWith('insist.')));

  let changed = 0;
  for (const found of calls) {
    const hasSpread = found.call.arguments.some((argument) => argument.type === 'SpreadElement');
    if (editor.isGone(found.call) || (found.isProved && !hasSpread && change(found, library, editor)))
      changed++;
  }
  const kept = calls.length - changed;
  if (!changed) return { code, map: null, changed, kept };

  if (mode === 'strip' && !insistOnly) {
    const dropped = dropUnusedImports(library, editor);
    if (!/\.m[jt]s$/.test(filename)) keepModule(nodes, dropped, library, editor);
  }
  editor.finish();
  const map = editor.text.generateMap({ source: filename, includeContent: true, hires: 'boundary' });
  return { code: editor.text.toString(), map: map as SourceMap, changed, kept };
}
