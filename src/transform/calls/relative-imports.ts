import { realpathSync, type Stats, statSync } from 'node:fs';
import { extname, join, resolve } from 'node:path';
import { SOURCE_FILE } from '../source/parse.js';

const SPECIFIER = /\b(?:from|require\s*\(|import\s*\(?)\s*(['"`])(?<specifier>[^'"`\s][^'"`\r\n]{0,500})\1/g;

/** What a text seems to import, told with no parser. */
export const specifiersIn = (code: string): Set<string> =>
  new Set(Array.from(code.matchAll(SPECIFIER), ({ groups }) => groups!.specifier));

export const isRelative = (specifier: string): boolean => /^\.\.?(\/|$)/.test(specifier);

const EXTENSIONS = ['.js', '.mjs', '.cjs', '.jsx', '.ts', '.mts', '.cts', '.tsx'];

/** TypeScript imports a source by the name of its output. */
const SOURCE_EXTENSIONS = new Map([
  ['.js', ['.ts', '.tsx']],
  ['.jsx', ['.tsx']],
  ['.mjs', ['.mts']],
  ['.cjs', ['.cts']],
]);

export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    // It is no path that this system can have, or one that may not be read.
    return undefined;
  }
}

/** A file that is not on the disk keeps the path that it was given. */
export const canonicalPath = (path: string): string => (statOf(path) ? realpathSync(path) : resolve(path));

export const isFile = (path: string): boolean => statOf(path)?.isFile() ?? false;

/** The source files that a relative import may mean. Where there are several, tools differ on which it is. */
export function resolveRelative(folder: string, specifier: string): string[] {
  const path = resolve(folder, specifier);
  const extension = extname(path);
  const stem = path.slice(0, path.length - extension.length);
  const isFolder = /(^|\/)\.{0,2}$/.test(specifier);
  const asWritten = [path, ...(SOURCE_EXTENSIONS.get(extension) ?? []).map((other) => stem + other)];
  const completed = EXTENSIONS.map((added) => path + added);
  for (const candidates of isFolder ? [] : [asWritten, completed]) {
    const files = candidates.filter(isFile);
    if (files.length > 0) return files.filter((file) => SOURCE_FILE.test(file));
  }
  // A package.json may name another file than the index.
  if (isFile(join(path, 'package.json'))) return [];
  return EXTENSIONS.map((added) => join(path, `index${added}`)).filter(isFile);
}
