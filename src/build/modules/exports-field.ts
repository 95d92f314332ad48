// The `exports` of a package.json, as a list of all the files that it leads to.
import { join, relative, resolve } from 'node:path';
import { isCodeFile } from '../source/parse.js';
import { withSlashes } from '../source/slashes.js';
import { isFile, listSourceFiles } from './files.js';
import { isJsonObject, type Json, type JsonObject } from './json.js';
import { matchOf, patternFor } from './patterns.js';
import { takesNewest } from './types-versions.js';

/** A file that some conditions give for a subpath. Its paths are absolute, and need not be there. */
export interface ExportTarget {
  /** The field of package.json that names it. */
  field: 'exports' | 'main' | 'module';
  subpath: string;
  path: string;
  conditions: string[];
  /** The files that the compiler tries for its declarations, in order. For code, it looks beside that. */
  types: string[];
}

const isTypesCondition = (condition: string): boolean => /^types($|@)/.test(condition);

/** A string or the conditions alone stand for the subpath `.`. */
export function subpathsOf(exports: Json | undefined): JsonObject {
  const hasSubpaths = isJsonObject(exports) && Object.keys(exports).some((key) => key.startsWith('.'));
  return hasSubpaths ? exports : { '.': exports };
}

/** The paths that the compiler tries under some conditions. It goes on to the next where one has no types. */
export function selectTypes(target: Json | undefined, conditions: string[]): string[] {
  if (typeof target === 'string') return [target];
  if (Array.isArray(target)) return target.flatMap((choice) => selectTypes(choice, conditions));
  const applies = (key: string): boolean =>
    key.startsWith('types@') ?
      takesNewest(key.slice('types@'.length))
    : ['types', 'default', ...conditions].includes(key);
  return Object.entries(isJsonObject(target) ? target : {}).flatMap(([key, value]) =>
    applies(key) ? selectTypes(value, conditions) : [],
  );
}

/** What the objects around a target list before it and after it, in the order of the text. */
interface Siblings {
  before: Json[];
  after: Json[];
}

function targetsIn(
  target: Json | undefined,
  conditions: string[],
  { before, after }: Siblings,
  isModule: boolean,
): Omit<ExportTarget, 'field' | 'subpath'>[] {
  if (typeof target === 'string') {
    const isImported = /\.m[jt]s$/.test(target) || (isModule && !/\.c[jt]s$/.test(target));
    const hasFormat = conditions.includes('import') || conditions.includes('require');
    const all = hasFormat ? conditions : [...conditions, isImported ? 'import' : 'require'];
    return [{ path: target, conditions, types: selectTypes([...before, target, ...after], all) }];
  }
  // The others are for tools that do not know the first.
  if (Array.isArray(target)) return targetsIn(target[0], conditions, { before, after }, isModule);
  if (target === null || target === undefined) return [];
  if (!isJsonObject(target)) throw new TypeError(`Its "exports" has ${target} where a path should be.`);
  const entries = Object.entries(target);
  return entries.flatMap(([condition, value], index) => {
    if (isTypesCondition(condition)) return [];
    // Had an earlier condition for code applied, this target would not be loaded.
    const earlier = entries.slice(0, index).filter(([key]) => isTypesCondition(key));
    const siblings = {
      before: [...before, Object.fromEntries(earlier)],
      after: [Object.fromEntries(entries.slice(index + 1)), ...after],
    };
    return targetsIn(value, [...conditions, condition], siblings, isModule);
  });
}

/** Throws a TypeError for a malformed field. */
export function listTargets(folder: string, { exports, type }: JsonObject): ExportTarget[] {
  const subpaths = subpathsOf(exports);
  const patterns = Object.keys(subpaths).filter((key) => key.includes('*'));
  const targets = Object.entries(subpaths).flatMap(([key, value]) =>
    targetsIn(value, [], { before: [], after: [] }, type === 'module').flatMap(
      ({ path, conditions, types }) => {
        if (!key.includes('*') || !path.includes('*')) return { subpath: key, path, conditions, types };
        const { files } = listSourceFiles([join(folder, path.replace(/[^/]*\*.*/, ''))]);
        return files.flatMap((file) => {
          const match = matchOf(path, `./${withSlashes(relative(folder, file))}`);
          const fill = (pattern: string): string => pattern.replaceAll('*', () => match!);
          if (match === undefined || fill(key) in subpaths || patternFor(fill(key), patterns) !== key) {
            return [];
          }
          // A pattern may give some files no types.
          const filled = types.map(fill).filter((each) => isFile(resolve(folder, each)));
          return { subpath: fill(key), path: fill(path), conditions, types: filled };
        });
      },
    ),
  );
  return targets
    .filter(({ path }) => isCodeFile(path))
    .map((target) => ({
      ...target,
      field: 'exports',
      path: resolve(folder, target.path),
      types: target.types.map((path) => resolve(folder, path)),
    }));
}
