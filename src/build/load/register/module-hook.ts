// The hook for what Node loads through `import`.
import { readFileSync } from 'node:fs';
import type { LoadFnOutput } from 'node:module';
import { fileURLToPath } from 'node:url';
import { isFile, isInstalled } from '../../modules/files.js';
import type { AddChecks } from './add-checks.js';

const FORMATS: ReadonlySet<string> = new Set([
  'module',
  'module-typescript',
  'commonjs',
  'commonjs-typescript',
]);

export function addChecksToLoaded(url: string, loaded: LoadFnOutput, addChecks: AddChecks): LoadFnOutput {
  const { format, source } = loaded;
  if (!url.startsWith('file:') || !format || !FORMATS.has(format) || !source) return loaded;
  const path = fileURLToPath(url);
  if (isInstalled(path)) return loaded;
  const code = typeof source === 'string' ? source : new TextDecoder().decode(source);
  // Unless a loader has compiled it, CommonJS goes on to the hooks for `require`, of which ours is the last.
  if (format === 'commonjs' && isFile(path) && readFileSync(path, 'utf8').endsWith(code)) return loaded;
  const checked = addChecks(code, path);
  return checked === code ? loaded : { ...loaded, source: checked };
}
