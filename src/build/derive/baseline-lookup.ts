// Whether the baseline lists a parameter. Listed parameters get no check.
import { dirname, resolve } from 'node:path';
import { packageFolderOf } from '../modules/manifest.js';
import { type Baseline, readBaseline } from './baseline.js';
import { type ArgumentPlan, parameterName } from './checks/argument-plan.js';
import type { DeriveSettings } from './settings.js';
import type { ArgumentAccess } from './functions/argument-access.js';
import { functionName } from './functions/function-name.js';
import { isSourceOf, type PackageApi } from './public/package-api.js';

/** Throws if the baseline's file cannot be read. */
export function baselineOf({ baseline, root = '.', project }: DeriveSettings): Baseline | undefined {
  return baseline === undefined ? undefined : readBaseline(resolve(root, baseline), project);
}

/**
 * `path` is the file that gets the checks. With `public`, the audit may have run on the source that this file was built
 * from, and the types may be in a third file. So an entry also matches by the names in the code, and may name any file
 * in the package's folder that the entry files do not load.
 */
export function isInBaseline(
  { module, typedParameter, index }: ArgumentPlan,
  name: string,
  access: ArgumentAccess | undefined,
  path: string | undefined,
  settings: DeriveSettings,
  api: PackageApi | undefined,
): boolean {
  const baseline = baselineOf(settings);
  if (!baseline) return false;
  const declared = { function: name, parameter: parameterName(typedParameter.name, index) };
  if (baseline.find(module.path!, declared)) return true;
  if (!api) return false;

  const inCode =
    access ?
      { function: functionName(access.fn), parameter: parameterName(access.parameters[index]?.name, index) }
    : declared;
  const folder = packageFolderOf(path!, settings.project) ?? dirname(path!);
  return [declared, inCode].some(
    (each) =>
      baseline.find(path!, each) !== undefined ||
      baseline.hasElsewhere(each, folder, (file) => isSourceOf(api, file)),
  );
}
