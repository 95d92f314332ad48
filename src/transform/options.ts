import type { Names } from './calls/names.js';

export type Mode = 'strip' | 'inline';

export interface TransformOptions {
  /** `strip` removes checks, and `inline` puts quick tests in front of them. */
  mode: Mode;
  /** Picks the syntax by its extension, and names the file in errors and in the map. */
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

export interface TransformResult {
  code: string;
  /** `null` when nothing changed. */
  map: SourceMap | null;
  /** How many calls were removed or inlined. */
  changed: number;
  /** How many were left as they are. */
  kept: number;
}

export const isMode = (mode: unknown): mode is Mode => mode === 'strip' || mode === 'inline';

export function demandMode(options: { mode?: unknown } | undefined): void {
  if (!isMode(options?.mode)) throw new TypeError('The option "mode" must be "strip" or "inline".');
}
