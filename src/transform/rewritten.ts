import type { Note, TransformResult } from './options.js';
import type { InputMap } from './source/source-maps.js';

/** A module of generated code. Its name ends in a hash of its source, so that all files which need it agree on it. */
export interface SharedModule {
  name: string;
  source: string;
}

export interface Rewritten extends TransformResult {
  /** The notes that a plugin shows. */
  warnings: Note[];
  /** The other files that the result depends on. */
  dependencies: string[];
  /** After `derive`, whether the code has any checks, which may be from an earlier run. */
  hasChecks?: boolean;
  /** The generated modules that the code imports, for a bundler's plugin to serve. */
  sharedModules?: SharedModule[];
}

/** Gives the map of the compiler that made a source. It is asked only for a source that changes. */
export type FindMap = () => InputMap | undefined;

export function untouched(code: string, notes: Note[] = []): Rewritten {
  return { code, map: null, changed: 0, kept: 0, notes, warnings: notes, dependencies: [] };
}

export function demandSource(code: unknown): void {
  if (typeof code !== 'string') throw new TypeError('The source must be a string.');
}
