// Tells a bundler that a module's checks are out of date, though its own text is the same.
import { canonicalPath } from '../modules/files.js';
import type { Lookups } from '../modules/lookups.js';
import { isProjectError } from '../modules/project-error.js';
import type { RewriteResult } from '../options/results.js';
import type { Settings } from '../rewrite/rewrite.js';
import { fingerprintOf } from '../rewrite/fingerprint.js';

/** What a module's checks were made from. */
export interface ModuleFingerprint {
  path: string;
  lookups: Lookups;
  fingerprint: string;
}

/** `undefined` for a file that depends on no other. */
export function moduleFingerprintOf(
  filename: string,
  { lookups }: RewriteResult,
  settings: Settings,
): ModuleFingerprint | undefined {
  if (!lookups) return undefined;
  const path = canonicalPath(filename);
  return { path, lookups, fingerprint: fingerprintOf(path, lookups, settings) };
}

export function isOutdated({ path, lookups, fingerprint }: ModuleFingerprint, settings: Settings): boolean {
  try {
    return fingerprintOf(path, lookups, settings) !== fingerprint;
  } catch (error) {
    // The next transform reports it.
    if (isProjectError(error)) return true;
    throw error;
  }
}
