import { libraryNamesFor } from '../build/calls/names.js';
import { Project } from '../build/modules/project.js';
import {
  type Note,
  readMode,
  type TransformOptions,
  type TransformResult,
} from '../build/options/options.js';
import { rewrite } from '../build/rewrite/rewrite.js';
import { pathAsUrl } from '../build/source/source-maps.js';

// Shared, so that a loop over a project's files does not parse the modules that they import again and again.
const project = new Project({ isRunPerFile: true });

/**
 * Strips, inlines or derives the checks in one file's source.
 * @example const { code, map, changed, kept, notes } = transform(source, { filename: 'app.ts', mode: 'strip' });
 */
export function transform(source: string, options: TransformOptions): TransformResult {
  const mode = readMode(options);
  const { filename, names = [] } = options;
  try {
    const { code, map, changed, kept, notes } = rewrite(source, filename, {
      ...mode,
      libraryNames: libraryNamesFor(names),
      project,
    });
    if (map) map.sources = map.sources.map(pathAsUrl);
    return { code, map, changed, kept, notes };
  } finally {
    project.refresh();
  }
}

export type { Note, TransformOptions, TransformResult };
export type { SourceMap } from '../build/source/source-map.js';
