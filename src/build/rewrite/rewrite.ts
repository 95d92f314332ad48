// Runs any mode on one file, for a host. A host is a way to run the build step: a plugin, the command, `transform`,
// `register`, Jest or `audit`.
import type { LibraryNames } from '../calls/names.js';
import { derive } from '../derive/derive.js';
import type { DeriveSettings } from '../derive/settings.js';
import { createInliner } from '../inline/inline.js';
import type { Mode } from '../options/options.js';
import { rewriteCalls } from '../calls/rewrite-calls.js';
import type { FindMap, RewriteResult } from '../options/results.js';
import { createStripper } from '../strip/strip.js';

/** What stays the same through a run. */
export interface Settings extends DeriveSettings {
  mode: Mode;
  libraryNames: LibraryNames;
}

/** Relative imports are followed only from a source that has a `filename`. */
export function rewrite(
  code: string,
  filename: string | undefined,
  settings: Settings,
  findMap?: FindMap,
  originalSource?: string,
): RewriteResult {
  switch (settings.mode) {
    case 'derive':
      return derive(code, filename, settings, findMap, originalSource);
    case 'strip':
      return rewriteCalls(code, filename, { ...settings, createPass: createStripper }, findMap);
    case 'inline':
      // `inline` gives no warnings, since a kept check works as before. Only after `strip` is one a surprise.
      return {
        ...rewriteCalls(code, filename, { ...settings, createPass: createInliner }, findMap),
        warnings: [],
      };
  }
}
