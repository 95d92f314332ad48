import { createRequire } from 'node:module';
import type { Imported } from '../../modules/imports.js';

/** Node's modules that export classes and can be loaded without a warning. */
const NODE_MODULE =
  /^(node:)?(buffer|child_process|crypto|dgram|events|fs|https?|net|stream|tls|url|worker_threads)$/;

/** The name of the Node class that an import refers to, or `undefined` if it is anything else. */
export function nodeClassName({ specifier, path }: Imported): string | undefined {
  if (!NODE_MODULE.test(specifier)) return undefined;
  let value: unknown = createRequire(import.meta.url)(specifier);
  for (const key of path.filter((name) => name !== 'default')) {
    value = (value as Record<string, unknown> | undefined)?.[key];
  }
  return typeof value === 'function' && /^[A-Z]/.test(value.name) ? value.name : undefined;
}
