// The file that a relative import means.
import { basename, dirname, join, resolve } from 'node:path';
import type { NapiResolveOptions, ResolveResult } from 'oxc-resolver';
import { isCodeFile, isTypeScriptFile, SOURCE_FILE } from '../source/parse.js';
import { compilerConfigOf } from './compiler-config.js';
import { canonicalPath, isFile, isUnder } from './files.js';
import { MANIFEST, manifestIn } from './manifest.js';
import { CODE_OPTIONS, resolverFor } from './resolver.js';
import type { RunCache } from './run-cache.js';
import { versionedPaths } from './types-versions.js';

/** The opposite order to `CODE_OPTIONS`, as some tools have it: TypeScript comes first, and `module` before `main`. */
const REVERSED_OPTIONS: NapiResolveOptions = {
  extensions: [...CODE_OPTIONS.extensions].reverse(),
  extensionAlias: Object.fromEntries(
    Object.entries(CODE_OPTIONS.extensionAlias).map(([written, tried]) => [written, [...tried].reverse()]),
  ),
  mainFields: ['module', 'main'],
};

/** The files that an import could mean, in the compiler's order. A resolver does not name those that are missing. */
export function candidatesFor(folder: string, specifier: string): string[] {
  const path = resolve(folder, specifier);
  const [extension, format] = /\.([cm]?)[jt]sx?$/.exec(path) ?? [];
  const inPlace =
    format ? [`.${format}ts`, `.d.${format}ts`, `.${format}js`] : ['.ts', '.tsx', '.d.ts', '.js', '.jsx'];
  if (extension) return inPlace.map((other) => path.slice(0, -extension.length) + other);
  const added = [...new Set([...inPlace, ...CODE_OPTIONS.extensions])];
  return [path, join(path, 'index')].flatMap((stem) => added.map((other) => stem + other));
}

/** The resolver would take `..` or `./a/` for a file of the folder's name, and a `#` in a folder for a fragment. */
function requestFor(folder: string, specifier: string): { from: string; request: string } {
  const path = resolve(folder, specifier);
  const namesFolder = /(^|\/)\.{0,2}$/.test(specifier);
  if (namesFolder && !isFile(join(path, MANIFEST))) return { from: path, request: './index' };
  return { from: dirname(path), request: `./${basename(path)}${namesFolder ? '/' : ''}` };
}

/** The resolver finds nothing below a package.json that has comments or trailing commas, which we allow. */
const isStoppedByManifest = ({ error = '' }: ResolveResult): boolean => error.startsWith('JSONError');

/** The source files that may run. Where there are two, tools differ on which it is. */
export function resolveRelativeCode(folder: string, specifier: string, run: RunCache): string[] {
  const { from, request } = requestFor(folder, specifier);
  const results = [CODE_OPTIONS, REVERSED_OPTIONS].map((options) =>
    resolverFor(options, run).sync(from, request),
  );
  // Sorted by name, JavaScript comes before TypeScript, and a file before a folder.
  if (results.some(isStoppedByManifest)) {
    return candidatesFor(from, request).filter(isCodeFile).filter(isFile).sort();
  }
  const paths = results.flatMap(({ path }) => path ?? []);
  return [...new Set(paths)].filter((path) => SOURCE_FILE.test(path));
}

function findTypes(folder: string, specifier: string, run: RunCache): string | undefined {
  const { from, request } = requestFor(folder, specifier);
  const result = resolverFor(CODE_OPTIONS, run).resolveDtsSync(join(from, 'importer.ts'), request);
  return isStoppedByManifest(result) ? candidatesFor(from, request).find(isFile) : result.path;
}

/** For a path in a package.json. Unlike an import, `a.d.ts` there does not lead to an `a.ts` beside it. */
export function resolveListedTypes(folder: string, written: string, run: RunCache): string | undefined {
  const path = resolve(folder, written);
  return isTypeScriptFile(path) && isFile(path) ? path : findTypes(folder, written, run);
}

/** The declarations that `typesVersions` gives for a subpath of a package, or for its main entry. */
export function resolveVersionedTypes(folder: string, subpath: string, run: RunCache): string | undefined {
  return versionedPaths(manifestIn(folder, run), subpath)
    .flatMap((written) => resolveListedTypes(folder, written, run) ?? [])
    .find(isTypeScriptFile);
}

/** The file that the compiler takes. It does not add an extension such as `.mjs`, but a bundler does. */
export function resolveRelativeTypes(importer: string, specifier: string, run: RunCache): string | undefined {
  const folder = dirname(importer);
  const named = resolve(folder, specifier);
  const found = findTypes(folder, specifier, run);
  const mayBeFolder = found === undefined || isUnder(canonicalPath(found), canonicalPath(named));
  const path = (mayBeFolder ? resolveVersionedTypes(named, '', run) : undefined) ?? found;
  if (path && SOURCE_FILE.test(path)) return path;
  const isDeclaredJson = path?.endsWith('.json') && isFile(`${path}.d.ts`);
  if (isDeclaredJson && !compilerConfigOf(importer, run).readsJson) return `${path}.d.ts`;
  return resolveRelativeCode(folder, specifier, run).at(0);
}
