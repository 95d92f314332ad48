// Validates an `--on-error` that names a module, before the command writes anything.
import { extname, join } from 'node:path';
import { loadModule } from '../derive/declarations/module.js';
import { errorModuleOf, homeOf, outsidePackage, twinFor } from '../derive/error-module/find.js';
import type { Destinations } from '../derive/settings.js';
import { isFile, isUnder } from '../modules/files.js';
import { MANIFEST, manifestIn } from '../modules/manifest.js';
import { projectError } from '../modules/project-error.js';
import type { Settings } from '../rewrite/rewrite.js';
import { groupBy } from '../source/collections.js';
import { isCodeFile } from '../source/parse.js';
import type { FoundFile } from './find-files.js';
import type { OutDir } from './out-dir.js';
import { importedExtensionOf } from './sharing/groups.js';
import { isPackedWith } from './sharing/packing.js';

/** Where each file's output goes, so that it can import the error module. Throws if that import would fail. */
export function destinationsOf(
  sources: FoundFile[],
  outDir: OutDir | undefined,
  settings: Settings,
): Destinations | undefined {
  const errorModule = errorModuleOf(settings);
  if (errorModule === undefined || !sources.some(({ path }) => isCodeFile(path))) return undefined;
  const { project } = settings;
  const places = new Map(sources.map((file) => [file.realPath, outDir?.placeOf(file.relativePath)]));
  const placeOf = (path: string): string => places.get(path) ?? path;

  const home = homeOf(errorModule, settings);
  const importers = [...places.keys()].filter((path) => isCodeFile(path) && homeOf(path, settings) === home);
  if (importers.length === 0) throw outsidePackage(errorModule);
  const isPublished =
    home !== undefined && isFile(join(home, MANIFEST)) && manifestIn(home, project).private !== true;
  // A copy of the whole package has its own package.json, whose rules are those of the original.
  const isCopiedWhole =
    home !== undefined && settings.output?.sources.some((source) => isUnder(home, source));
  const packedAs = (path: string): string => (isCopiedWhole ? path : placeOf(path));
  const byTwin = groupBy(importers, (path) => {
    const module = loadModule(path, project);
    return module ? twinFor(module, errorModule, settings) : errorModule;
  });
  for (const [twin, paths] of byTwin) {
    if (outDir && !places.has(twin)) {
      throw projectError(
        twin,
        'It is the error module, and would not go to --out-dir. Name it as a source too.',
      );
    }
    if (isPublished && !isPackedWith(paths.map(packedAs), project, [home])(packedAs(twin))) {
      throw projectError(twin, 'It is the error module, and npm would not pack it. List it in "files".');
    }
  }

  const extension = extname(errorModule).replace(/x$/, '');
  return {
    placeOf,
    extension: importedExtensionOf(importers, extension, project) ?? extension.replace('ts', 'js'),
  };
}
