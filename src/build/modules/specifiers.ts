// Questions about import specifiers.
import { createRequire, isBuiltin } from 'node:module';
import { extname, join, relative } from 'node:path';
import { withSlashes } from '../source/slashes.js';
import { canonicalPath, isInstalled, statOf } from './files.js';

const SPECIFIER = /\b(?:from|require\s*\(|import\s*\(?)\s*(['"`])(?<specifier>[^'"`\s][^'"`\r\n]{0,500})\1/g;

/** What a text seems to import, told with no parser. */
export const specifiersIn = (code: string): Set<string> =>
  new Set(Array.from(code.matchAll(SPECIFIER), ({ groups }) => groups!.specifier));

export const isRelative = (specifier: string): boolean => /^\.\.?(\/|$)/.test(specifier);

export const packageNameIn = (specifier: string): string =>
  specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');

/** The name of the package that DefinitelyTyped has for another. */
export const typesPackageOf = (name: string): string => `@types/${name.replace(/^@(.*)\//, '$1__')}`;

/** The relative specifier by which a module in `folder` imports `file`. */
export function specifierBetween(folder: string, file: string): string {
  const path = withSlashes(relative(folder, file));
  return isRelative(path) ? path : `./${path}`;
}

/** Whether the spelling alone shows an alias, as in `@/checks` or `#checks`, since it is no package's name. */
export const looksLikeAlias = (specifier: string): boolean => /^(@\/|@[^/]+$|[~#$/]|src\/)/.test(specifier);

const DATA_FILE = /^\.(css|s[ac]ss|less|json|svg|png|jpe?g|webp|gif|wasm|html|md|vue|svelte)$/;

/**
 * False for an import that surely means no source file of the project. Asking a bundler to resolve such an import could
 * make it warn, or pre-bundle the dependency.
 */
export function mayBeAlias(importer: string, specifier: string): boolean {
  if (isRelative(specifier) || isBuiltin(specifier) || specifier.startsWith('typeof-args')) return false;
  if (/[\0\s:?!]/.test(specifier) || DATA_FILE.test(extname(specifier))) return false;
  if (looksLikeAlias(specifier)) return true;

  const name = packageNameIn(specifier);
  const folders = createRequire(importer).resolve.paths(name) ?? [];
  const found = folders.map((folder) => join(folder, name)).find(statOf);
  // A package of the same workspace is a link that leads out of node_modules.
  return found === undefined || !isInstalled(canonicalPath(found));
}
