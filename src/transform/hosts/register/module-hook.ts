// The hook for ES modules.
import type { LoadFnOutput } from 'node:module';
import { fileURLToPath } from 'node:url';
import type { Deriver } from './deriver.js';

export function deriveLoaded(url: string, loaded: LoadFnOutput, deriver: Deriver): LoadFnOutput {
  const { format, source } = loaded;
  if (!url.startsWith('file:') || !format?.startsWith('module') || !source) return loaded;
  const code = typeof source === 'string' ? source : new TextDecoder().decode(source);
  return { ...loaded, source: deriver(code, fileURLToPath(url), true) };
}
