// How one file's checks reach the error module, or why they cannot.
import { dirname, extname, join } from 'node:path';
import { canonicalPath, shownPath } from '../../modules/files.js';
import { MANIFEST } from '../../modules/manifest.js';
import { specifierBetween } from '../../modules/specifiers.js';
import { loadModule, type Module } from '../declarations/module.js';
import type { DeriveSettings } from '../settings.js';
import type { Helper } from '../../source/code.js';
import { formatOf } from '../output/format.js';
import { errorModuleHelper } from '../output/support/error-module.js';
import { errorModuleOf, homeOf, outsidePackage, twinFor } from './find.js';
import { loadOrderOf } from './load-order.js';

export interface ErrorLink {
  /** The error module, or in a dual build its copy in this file's format. */
  path: string;
  /** The files that this result depends on. */
  files: string[];
  /** Loads the error module. If it is `undefined`, the checks throw the default `TypeError`. */
  helper?: Helper;
  warning?: string;
}

function specifierOf(importer: string, path: string, { onError, destinations }: DeriveSettings): string {
  const { placeOf = (same: string): string => same, extension = extname(onError!) } = destinations ?? {};
  const specifier = specifierBetween(dirname(placeOf(importer)), placeOf(path));
  return specifier.replace(/\.[cm]?tsx?$/, extension);
}

/**
 * `target` is the text that gets the checks: `module` itself, or its compiled form. Returns `undefined` if `onError`
 * names no module.
 */
export function linkErrorModule(
  module: Module,
  target: Module,
  settings: DeriveSettings,
): ErrorLink | undefined {
  const named = errorModuleOf(settings);
  if (named === undefined) return undefined;
  const { project, root = '.', destinations } = settings;
  const home = homeOf(named, settings);
  const isInPackage = homeOf(module.path!, settings) === home;
  // A bundle or a test run may include other packages of a workspace, so this is an error only if the module is outside
  // the root's package too. The command, which alone sets `destinations`, has made its own test of this.
  if (!isInPackage && !destinations && homeOf(join(canonicalPath(root), MANIFEST), settings) !== home) {
    throw outsidePackage(named);
  }

  const path = isInPackage ? twinFor(module, named, settings) : named;
  const { loaded, needed } = loadOrderOf(path, project);
  const link = { path, files: [named, ...loaded] };
  const unlinked = (reason: string): ErrorLink => ({
    ...link,
    warning: `The checks of this file throw a TypeError, and do not call ${shownPath(path)}. ${reason}`,
  });
  const format = formatOf(target);
  const specifier = specifierOf(module.path!, path, settings);
  if (!isInPackage) return unlinked('That module lies in another package.');
  if (format === 'script') return unlinked('A classic script or a UMD file can import nothing.');
  if (format === 'module') {
    if (needed.has(module.path!)) return unlinked('That module needs this file as it loads.');
    if (/[#?%\\]/.test(specifier)) return unlinked('No import can hold the #, ?, % or \\ in its path.');
  } else if (target.scopes.top.set.has('require')) {
    return unlinked('The file declares a require of its own.');
  }

  const helper = errorModuleHelper(specifier, format);
  const imported = destinations && format === 'commonjs' ? loadModule(path, project) : undefined;
  if (!imported || imported.isTypeScript || formatOf(imported) !== 'module') return { ...link, helper };
  const warning = `${shownPath(path)} is an ES module. Where require cannot load one, the checks of this file throw a TypeError.`;
  return { ...link, helper, warning };
}
