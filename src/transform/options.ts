import type { Names } from './calls/names.js';

export type Mode = 'strip' | 'inline';

export interface TransformOptions {
  /** `strip` removes checks, and `inline` puts quick tests in front of them. */
  mode: Mode;
  /** Picks the syntax by its extension, names the file in errors and in the map, and places its relative imports. */
  filename?: string;
  names?: Names;
}

export interface SourceMap {
  version: number;
  file?: string;
  sources: string[];
  sourcesContent?: string[];
  names: string[];
  mappings: string;
}

/** A call that was kept, or an import whose uses could not be followed. */
export interface Note {
  /** This and `column` count from 1, in the source as it was given. */
  line: number;
  column: number;
  reason: string;
}

export interface TransformResult {
  code: string;
  /** `null` when nothing changed. */
  map: SourceMap | null;
  /** How many calls were removed or inlined. */
  changed: number;
  /** How many were left as they are. */
  kept: number;
  /** In the order of the source. */
  notes: Note[];
}

export const isMode = (mode: unknown): mode is Mode => mode === 'strip' || mode === 'inline';

export function demandMode(options: { mode?: unknown } | undefined): void {
  if (!isMode(options?.mode)) throw new TypeError('The option "mode" must be "strip" or "inline".');
}
