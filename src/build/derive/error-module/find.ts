// Finds the error module: the user's file that `onError` names, whose default export is called for each failure. The
// module is only read, never run, so it is rejected only if its syntax shows that it exports no function.
import { dirname, join, relative, resolve, sep } from 'node:path';
import type { Export } from '../../modules/exports.js';
import { canonicalPath, foldersUp, isFile, isUnder } from '../../modules/files.js';
import { packageFolderOf } from '../../modules/manifest.js';
import { projectError } from '../../modules/project-error.js';
import { resolveRelativeCode } from '../../modules/relative-imports.js';
import { namesModule } from '../../options/options.js';
import { type Node, unwrap } from '../../source/syntax.js';
import { loadModule, type Module } from '../declarations/module.js';
import type { DeriveSettings } from '../settings.js';
import { formatOf } from '../output/format.js';

/** The node types whose values cannot be called. That includes classes, which need `new`. */
const NO_FUNCTION = /^(Class\w+|\w*Literal|ObjectExpression|ArrayExpression)$/;

/** The exported expression, or the value of the constant that it names. `undefined` if the export is not certain. */
function valueOf(exported: Export, { scopes }: Module): Node | undefined {
  if ('imported' in exported || exported.isUncertain) return undefined;
  const node = unwrap('node' in exported ? exported.node : exported.declaration);
  const value = scopes.fixedValueOf(node);
  // A variable's object may be given the callback as its `default`, so it is not ruled out.
  return value && value.type !== 'ObjectExpression' ? value : node;
}

function mayExportFunction(module: Module): boolean {
  const { named, moduleValue, starExports, isCommonJs, isUncertain } = module.exports;
  const exported = moduleValue ?? named.get('default');
  if (isUncertain || !exported) return isUncertain || (isCommonJs && starExports.length > 0);
  return !exported.isType && !NO_FUNCTION.test(valueOf(exported, module)?.type ?? '');
}

/** `undefined` where `onError` names no module. Throws for one that is missing, or exports no function. */
export function errorModuleOf({ onError, root = '.', project }: DeriveSettings): string | undefined {
  if (!namesModule(onError)) return undefined;
  const named = resolve(root, onError);
  return project.once(`error module ${named}`, () => {
    const [path] = resolveRelativeCode(root, onError, project).map(canonicalPath);
    if (!path) throw projectError(named, 'There is no such file, and it is named as the error module.');
    const module = loadModule(path, project);
    if (!module || mayExportFunction(module)) return path;
    throw projectError(
      path,
      'It is named as the error module, and exports no function to call. Make one its default export, or module.exports.',
    );
  });
}

/** The folder of the package that a file belongs to. With no package.json, the project's root counts as that folder. */
export function homeOf(
  path: string,
  { packages = [], root = '.', project }: DeriveSettings,
): string | undefined {
  const holdsPath = (folder: string): boolean => isUnder(path, folder);
  return packages.find(holdsPath) ?? packageFolderOf(path, project) ?? [canonicalPath(root)].find(holdsPath);
}

export const outsidePackage = (errorModule: string): Error =>
  projectError(
    errorModule,
    'It is named as the error module, and lies outside the package that gets the checks.',
  );

/**
 * In a dual build, finds the copy of the error module in the importer's own format, so that each build throws the error
 * classes that it exports. The copy has the same name, and is sought from the importer's folder upwards:
 * `dist/cjs/errors.js` for `dist/esm/errors.js`, or `errors.cjs` for `errors.mjs`. Falls back to `errorModule`.
 */
export function twinFor(importer: Module, errorModule: string, settings: DeriveSettings): string {
  function fits(path: string): boolean {
    const module = isFile(path) ? loadModule(path, settings.project) : undefined;
    return module !== undefined && formatOf(module) === formatOf(importer) && mayExportFunction(module);
  }

  const home = homeOf(errorModule, settings);
  if (home === undefined || fits(errorModule)) return errorModule;
  const folders = foldersUp(dirname(importer.path!)).filter((folder) => isUnder(folder, home));
  const steps = relative(home, errorModule.replace(/\.[cm]?js$/, '')).split(sep);
  const stems = steps.flatMap((_, start) => folders.map((folder) => join(folder, ...steps.slice(start))));
  return stems.flatMap((stem) => ['.js', '.cjs', '.mjs'].map((end) => stem + end)).find(fits) ?? errorModule;
}
