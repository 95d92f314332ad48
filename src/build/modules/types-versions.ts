// Reads `typesVersions`. oxc-resolver takes the first pattern that fits, but the compiler takes the most specific.
import { posix } from 'node:path';
import { isJsonObject, type JsonObject } from './json.js';
import { keyFor, matchOf } from './patterns.js';

/** True for a range of compilers with no upper bound, such as `*` or `>=5.2`. */
export const takesNewestCompiler = (range: string): boolean =>
  range.split('||').some((part) => part.split(' ').every((bound) => /^(>|[*xX]?$)/.test(bound)));

/** The paths that the compiler tries in place of a subpath of a package. An empty one stands for its main entry. */
export function versionedPaths({ typesVersions, typings, types, main }: JsonObject, subpath = ''): string[] {
  const versions = isJsonObject(typesVersions) ? Object.entries(typesVersions) : [];
  const [, patterns] = versions.find(([range]) => takesNewestCompiler(range)) ?? [];
  if (!isJsonObject(patterns)) return [];
  const entry = [typings, types, main].find((field) => typeof field === 'string') ?? 'index';
  const path = posix.normalize(subpath || entry);
  const key = keyFor(path, patterns);
  if (key === undefined || !Array.isArray(patterns[key])) return [];
  return patterns[key].map((target) => String(target).replace('*', () => matchOf(key, path) ?? ''));
}
