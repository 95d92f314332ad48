import { libraryNamesFor } from '../calls/names.js';
import { isInstalled } from '../modules/files.js';
import { readMode, type ResolvedDeriveOptions } from '../options/options.js';
import type { PluginOptions } from './types.js';

export const PLUGIN_NAME = 'typeof-args';

/** A plugin's options, once they are read. */
export type ResolvedPluginOptions = Omit<PluginOptions, 'entries'> & ResolvedDeriveOptions;

/** Throws for a wrong option, so that the build fails at its start, and not at the first file. */
export function readPluginOptions(options: PluginOptions): ResolvedPluginOptions {
  const mode = readMode(options);
  const { names = [], exclude } = options;
  libraryNamesFor(names);
  if (exclude !== undefined && !(exclude instanceof RegExp)) {
    throw new TypeError('The option "exclude" must be a RegExp.');
  }
  return { ...mode, names, exclude };
}

/** The files that a bundler starts from, in any of the forms that the bundlers take. */
export function inputsIn(option: unknown): string[] {
  if (typeof option === 'string') return [option];
  if (typeof option !== 'object' || option === null) return [];
  const { import: imported, in: input } = option as Record<string, unknown>;
  return Object.values((imported ?? input) ? [imported ?? input] : option).flatMap(inputsIn);
}

// Unlike `test`, `search` ignores the `lastIndex` of a global RegExp.
export const isExcluded = (path: string, { exclude }: ResolvedPluginOptions): boolean =>
  exclude ? path.search(exclude) >= 0 : isInstalled(path);
