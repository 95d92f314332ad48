// What the plugin for webpack and Rspack has in common with its loader.
import type { PublicSettings } from '../derive/public/public-api.js';
import type { SharedModule } from '../options/results.js';
import { PLUGIN_NAME, type ResolvedPluginOptions } from './options.js';

export type LoaderOptions = ResolvedPluginOptions & Pick<PublicSettings, 'root' | 'inputs'>;

/** What stays with a module in the cache. */
export interface BuildInfo {
  path: string;
  hasChecks: boolean;
  sharedModules: SharedModule[];
}

/** The stack would be ours, and say nothing to the user. */
export const plainError = (text: string): Error =>
  Object.assign(new Error(text), { name: PLUGIN_NAME, stack: '' });
