// The hook for ES modules.
import type { LoadFnOutput } from 'node:module';
import { fileURLToPath } from 'node:url';
import type { Deriver } from './deriver.js';

/** Other CommonJS is left to the hook for `require`, which gets imported TypeScript without its types. */
const FORMATS: ReadonlySet<string> = new Set(['module', 'module-typescript', 'commonjs-typescript']);

export function deriveLoaded(url: string, loaded: LoadFnOutput, deriver: Deriver): LoadFnOutput {
  const { format, source } = loaded;
  if (!url.startsWith('file:') || !format || !FORMATS.has(format) || !source) return loaded;
  const code = typeof source === 'string' ? source : new TextDecoder().decode(source);
  return { ...loaded, source: deriver(code, fileURLToPath(url)) };
}
