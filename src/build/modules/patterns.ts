// The keys of `exports` and `typesVersions`, which may have a `*`.
import type { JsonObject } from './json.js';

/** What `*` stands for, if a text fits a pattern. */
export function matchOf(pattern: string, text: string): string | undefined {
  const [prefix, ...others] = pattern.split('*');
  const length = (text.length - pattern.length + others.length) / others.length;
  const match = text.slice(prefix.length, prefix.length + length);
  return length > 0 && pattern.replaceAll('*', () => match) === text ? match : undefined;
}

/** The key that matches a subpath: the exact one, or else the pattern with the longest prefix. */
export function keyFor(subpath: string, subpaths: JsonObject): string | undefined {
  if (Object.hasOwn(subpaths, subpath)) return subpath;
  return Object.keys(subpaths)
    .filter((key) => key.includes('*') && matchOf(key, subpath) !== undefined)
    .sort((first, second) => second.indexOf('*') - first.indexOf('*') || second.length - first.length)
    .at(0);
}
