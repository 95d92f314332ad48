import { createRequire } from 'node:module';
import type { Imported } from '../../modules/imports.js';

/** Those of Node's modules that have classes, and load with no warning. */
const NODE_MODULE =
  /^(node:)?(buffer|child_process|crypto|dgram|events|fs|https?|net|stream|tls|url|worker_threads)$/;

/** `undefined` for anything but a class of Node's. */
export function nodeClassName({ specifier, path }: Imported): string | undefined {
  if (!NODE_MODULE.test(specifier)) return undefined;
  let value: unknown = createRequire(import.meta.url)(specifier);
  for (const key of path.filter((name) => name !== 'default')) {
    value = (value as Record<string, unknown> | undefined)?.[key];
  }
  return typeof value === 'function' && /^[A-Z]/.test(value.name) ? value.name : undefined;
}
