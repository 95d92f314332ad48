// The declarations that a package.json keeps for some versions of the compiler. Those for the newest are read.
import { posix } from 'node:path';
import { isJsonObject, type JsonObject } from './json.js';
import { matchOf, patternFor } from './patterns.js';

/** Whether a range has no upper bound, as `*` and `>=5.2` have none. */
export const takesNewest = (range: string): boolean =>
  range.split('||').some((part) => part.split(' ').every((bound) => /^(>|[*xX]?$)/.test(bound)));

/** The paths that `typesVersions` puts in the place of one in its package. */
export function versionedPaths({ typesVersions }: JsonObject, written: string): string[] {
  const versions = isJsonObject(typesVersions) ? Object.entries(typesVersions) : [];
  const [, paths] = versions.find(([range]) => takesNewest(range)) ?? [];
  if (!isJsonObject(paths)) return [];
  const path = posix.normalize(written);
  const key = Object.hasOwn(paths, path) ? path : patternFor(path, Object.keys(paths));
  const targets = key === undefined ? [] : paths[key];
  return (Array.isArray(targets) ? targets : [])
    .filter((target) => typeof target === 'string')
    .map((target) => target.replace('*', () => matchOf(key!, path) ?? ''));
}
