import { libraryNamesFor } from '../calls/names.js';
import { isInstalled } from '../modules/files.js';
import { Project } from '../modules/project.js';
import type { ResolvedDeriveOptions } from '../options/options.js';
import type { Settings } from '../rewrite/rewrite.js';
import type { PluginOptions } from './types.js';

export const PLUGIN_NAME = 'typeof-args';

/** A plugin's options, once they are read. */
export type ResolvedPluginOptions = Omit<PluginOptions, 'entries'> & ResolvedDeriveOptions;

export function settingsFor({
  mode,
  functions,
  entries,
  onError,
  strict,
  baseline,
  root,
  inputs,
  names = [],
}: ResolvedPluginOptions & Pick<Settings, 'root' | 'inputs'>): Settings {
  return {
    mode,
    functions,
    entries,
    onError,
    strict,
    baseline,
    root,
    inputs,
    libraryNames: libraryNamesFor(names),
    project: new Project(),
  };
}

/** The files that a bundler starts from, in any of the forms that the bundlers take. */
export function inputsIn(option: unknown): string[] {
  if (typeof option === 'string') return [option];
  if (typeof option !== 'object' || option === null) return [];
  const { import: imported, in: input } = option as Record<string, unknown>;
  return Object.values((imported ?? input) ? [imported ?? input] : option).flatMap(inputsIn);
}

// `search` starts at the beginning, whatever the flags.
export const isExcluded = (path: string, { exclude }: ResolvedPluginOptions): boolean =>
  exclude ? path.search(exclude) >= 0 : isInstalled(path);
