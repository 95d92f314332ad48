// From the settings of a run to how one file's checks are written.
import { basename } from 'node:path';
import { canonicalPath, portablePath } from '../modules/files.js';
import { packageNameOf } from '../modules/manifest.js';
import { lazily } from '../source/lazily.js';
import type { Module } from './declarations/module.js';
import type { DeriveSettings } from './settings.js';
import { compiledPath, wrapperOf } from './functions/compiled.js';
import type { OutputOptions } from './output/options.js';
import { createMarkHelpers } from './output/support/marks.js';
import type { PackageApi } from './public/package-api.js';

/** The path that a warning shows. It ships in the code, so it must reveal no folder outside the project. */
function shownFile(file: string, root: string): string {
  const path = portablePath(file, root);
  return path.startsWith('../') ? basename(file) : path;
}

/** `target` gets the checks, and may be what another tool has made of `module`. */
export function outputOptions(
  module: Module,
  target: Module,
  settings: DeriveSettings,
  api: PackageApi | undefined,
): OutputOptions {
  const { onError, isAudit, isCoverageSafe = false, root = '.' } = settings;
  const action = onError === 'warn' ? 'warn' : 'throw';
  const wrapper = target === module ? undefined : wrapperOf(target.file);
  const canonicalRoot = lazily(() => canonicalPath(root));
  const packageName = api ? packageNameOf(module.path!, settings.project) : '';
  const isInOneFile = api?.ownCalls.isInOneFile() && !api.hasOwnValues;
  return {
    packageName,
    marks: createMarkHelpers(isInOneFile ? undefined : api?.name),
    onError: isAudit ? 'record' : action,
    isCoverageSafe,
    referTo: ({ id, file, line, column }) =>
      isAudit ? id : `${shownFile(file, canonicalRoot())}:${line}:${column}`,
    classPath: (path) => (target === module ? path : compiledPath(path, module.file, target.file)),
    helpersOffset: wrapper && wrapper.end - '}'.length,
  };
}
