import { vocabularyFor } from '../../calls/names.js';
import { isInstalled } from '../../modules/files.js';
import { Project } from '../../modules/project.js';
import type { Settings } from '../../rewrite.js';
import type { PluginOptions } from './types.js';

export const PLUGIN_NAME = 'typeof-args';

export function settingsFor({ mode, functions, onError, strict, names = [] }: PluginOptions): Settings {
  return { mode, functions, onError, strict, vocabulary: vocabularyFor(names), project: new Project() };
}

// `search` starts at the beginning, whatever the flags.
export const isExcluded = (path: string, { exclude }: PluginOptions): boolean =>
  exclude ? path.search(exclude) >= 0 : isInstalled(path);
