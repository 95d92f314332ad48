// The `exports` of a package.json, as a list of all the files that it leads to.
import { join, relative, resolve } from 'node:path';
import { isCodeFile } from '../source/parse.js';
import { withSlashes } from '../source/slashes.js';
import { isFile, listSourceFiles } from './files.js';
import { isJsonObject, type Json, type JsonObject } from './json.js';

/** A file that some conditions give for a subpath. Its paths are absolute, and need not be there. */
export interface ExportTarget {
  /** The field of package.json that names it. */
  field: 'exports' | 'main' | 'module';
  subpath: string;
  path: string;
  conditions: string[];
  /** What `types` gives under the same conditions. */
  types: string | undefined;
}

const isTypesCondition = (condition: string): boolean => /^types($|@)/.test(condition);

/** A string or the conditions alone stand for the subpath `.`. */
export function subpathsOf(exports: Json | undefined): JsonObject {
  const hasSubpaths = isJsonObject(exports) && Object.keys(exports).some((key) => key.startsWith('.'));
  return hasSubpaths ? exports : { '.': exports };
}

/** The first path that the compiler would take under some conditions. */
export function selectTypes(target: Json | undefined, conditions: string[]): string | undefined {
  if (typeof target === 'string') return target;
  const applies = ([key]: [string, unknown]): boolean => ['types', 'default', ...conditions].includes(key);
  const choices =
    isJsonObject(target) ?
      Object.entries(target)
        .filter(applies)
        .map(([, value]) => value)
    : target;
  return (Array.isArray(choices) ? choices : [])
    .map((choice) => selectTypes(choice, conditions))
    .find(Boolean);
}

/** `types` holds that of each object around the target, the innermost first. */
function targetsIn(
  target: Json | undefined,
  conditions: string[],
  types: Json[],
  isModule: boolean,
): Omit<ExportTarget, 'field' | 'subpath'>[] {
  if (typeof target === 'string') {
    const isImported = /\.m[jt]s$/.test(target) || (isModule && !/\.c[jt]s$/.test(target));
    const hasFormat = conditions.includes('import') || conditions.includes('require');
    const all = hasFormat ? conditions : [...conditions, isImported ? 'import' : 'require'];
    return [{ path: target, conditions, types: selectTypes(types, all) }];
  }
  // The others are for tools that do not know the first.
  if (Array.isArray(target)) return targetsIn(target[0], conditions, types, isModule);
  if (target === null || target === undefined) return [];
  if (!isJsonObject(target)) throw new TypeError(`Its "exports" has ${target} where a path should be.`);
  const inner = target.types === undefined ? types : [target.types, ...types];
  return Object.entries(target).flatMap(([condition, value]) =>
    isTypesCondition(condition) ? [] : targetsIn(value, [...conditions, condition], inner, isModule),
  );
}

/** What `*` stands for, if a text fits a pattern. */
function matchOf(pattern: string, text: string): string | undefined {
  const [prefix, ...others] = pattern.split('*');
  const length = (text.length - pattern.length + others.length) / others.length;
  const match = text.slice(prefix.length, prefix.length + length);
  return length > 0 && pattern.replaceAll('*', match) === text ? match : undefined;
}

/** As in Node, a subpath goes to the key that names most of it. */
function isTakenByOther(subpath: string, key: string, subpaths: JsonObject, patterns: string[]): boolean {
  const rank = (pattern: string): number => pattern.indexOf('*') * 1000 + pattern.length;
  return (
    subpath in subpaths ||
    patterns.some((other) => rank(other) > rank(key) && matchOf(other, subpath) !== undefined)
  );
}

/** Throws a TypeError for a malformed field. */
export function listTargets(folder: string, { exports, type }: JsonObject): ExportTarget[] {
  const subpaths = subpathsOf(exports);
  const patterns = Object.keys(subpaths).filter((key) => key.includes('*'));
  const targets = Object.entries(subpaths).flatMap(([key, value]) =>
    targetsIn(value, [], [], type === 'module').flatMap(({ path, conditions, types }) => {
      if (!key.includes('*') || !path.includes('*')) return { subpath: key, path, conditions, types };
      const { files } = listSourceFiles([join(folder, path.replace(/[^/]*\*.*/, ''))]);
      return files.flatMap((file) => {
        const match = matchOf(path, `./${withSlashes(relative(folder, file))}`);
        const fill = (pattern: string): string => pattern.replaceAll('*', () => match!);
        if (match === undefined || isTakenByOther(fill(key), key, subpaths, patterns)) return [];
        // A pattern may give some files no types.
        const filled = types && isFile(resolve(folder, fill(types))) ? fill(types) : undefined;
        return { subpath: fill(key), path: fill(path), conditions, types: filled };
      });
    }),
  );
  return targets
    .filter(({ path }) => isCodeFile(path))
    .map((target) => ({
      ...target,
      field: 'exports',
      path: resolve(folder, target.path),
      types: target.types && resolve(folder, target.types),
    }));
}
