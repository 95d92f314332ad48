// The `exports` of a package.json, as a list of all the files that it leads to. A resolver cannot list them, nor
// name one that is not built yet.
import { join, relative, resolve } from 'node:path';
import { isCodeFile } from '../source/parse.js';
import { withSlashes } from '../source/slashes.js';
import { isFile, listSourceFiles } from './files.js';
import { isJsonObject, type Json, type JsonObject } from './json.js';
import { keyFor, matchOf } from './patterns.js';
import { takesNewestCompiler } from './types-versions.js';

/** A path, and the conditions that it stands under, from the outside in. */
interface Branch {
  path: string;
  conditions: string[];
}

/** A file that some conditions give for a subpath. Its paths are absolute, and need not be there. */
export interface ExportTarget extends Branch {
  subpath: string;
  /** The files that the compiler tries for its declarations, in order. For code, it looks beside that. */
  types: string[];
}

const isTypesCondition = (condition: string): boolean => /^types($|@)/.test(condition);

/** In the order of the text. */
function branchesOf(target: Json | undefined, conditions: string[]): Branch[] {
  if (target === null || target === undefined) return [];
  if (typeof target === 'string') return [{ path: target, conditions }];
  if (Array.isArray(target)) {
    // TypeScript tries the next item of an array if a file is missing, but Node does not.
    const choices = conditions.some(isTypesCondition) ? target : target.slice(0, 1);
    return choices.flatMap((choice) => branchesOf(choice, conditions));
  }
  if (isJsonObject(target)) {
    return Object.entries(target).flatMap(([key, value]) => branchesOf(value, [...conditions, key]));
  }
  if (conditions.some(isTypesCondition)) return [];
  throw new TypeError(`Its "exports" has ${target} where a path should be.`);
}

/** Adds `import` or `require`, by the file's own format, where it stands under neither. */
function withFormat({ path, conditions }: Branch, isModule: boolean): string[] {
  if (conditions.includes('import') || conditions.includes('require')) return conditions;
  const isImported = /\.m[jt]s$/.test(path) || (isModule && !/\.c[jt]s$/.test(path));
  return [...conditions, isImported ? 'import' : 'require'];
}

/** Whether a branch leaves the chain of conditions that leads to `code` at a `types` condition. */
function isTypesOnWayTo(code: Branch, { conditions }: Branch): boolean {
  const fork = conditions.find((condition, depth) => condition !== code.conditions[depth]);
  return fork !== undefined && isTypesCondition(fork);
}

function targetsOf(subpath: string, target: Json | undefined, isModule: boolean): ExportTarget[] {
  const branches = branchesOf(target, []);
  return branches.flatMap((code, index) => {
    if (code.conditions.some(isTypesCondition)) return [];
    const conditions = withFormat(code, isModule);
    const applies = (condition: string): boolean =>
      isTypesCondition(condition) ?
        takesNewestCompiler(condition.replace(/^types@?/, ''))
      : ['default', ...conditions].includes(condition);
    // An earlier branch counts only under `types`: had one for code matched, this code would not be the one loaded.
    const types = branches
      .filter((branch, position) => position >= index || isTypesOnWayTo(code, branch))
      .filter((branch) => branch.conditions.every(applies));
    return { subpath, path: code.path, conditions, types: types.map(({ path }) => path) };
  });
}

/** A target with a `*` stands for each file that fits it. */
function expand(target: ExportTarget, subpaths: JsonObject, folder: string): ExportTarget[] {
  const { subpath, path, conditions, types } = target;
  if (!subpath.includes('*') || !path.includes('*')) return [target];
  const { files } = listSourceFiles([join(folder, path.replace(/[^/]*\*.*/, ''))]);
  return files.flatMap((file) => {
    const match = matchOf(path, `./${withSlashes(relative(folder, file))}`);
    const fill = (pattern: string): string => pattern.replaceAll('*', () => match!);
    if (match === undefined || keyFor(fill(subpath), subpaths) !== subpath) return [];
    // A pattern may give some files no types.
    const existing = types.map(fill).filter((each) => isFile(resolve(folder, each)));
    return { subpath: fill(subpath), path: fill(path), conditions, types: existing };
  });
}

/** Throws a TypeError for a malformed field. */
export function listTargets(folder: string, { exports, type }: JsonObject): ExportTarget[] {
  const hasSubpaths = isJsonObject(exports) && Object.keys(exports).some((key) => key.startsWith('.'));
  const subpaths = hasSubpaths ? exports : { '.': exports };
  return Object.entries(subpaths)
    .flatMap(([subpath, target]) => targetsOf(subpath, target, type === 'module'))
    .flatMap((target) => expand(target, subpaths, folder))
    .filter(({ path }) => isCodeFile(path))
    .map((target) => ({
      ...target,
      path: resolve(folder, target.path),
      types: target.types.map((path) => resolve(folder, path)),
    }));
}
