import { libraryNamesFor } from '../calls/names.js';
import { readMode } from '../options/options.js';
import { esbuildPlugin } from './esbuild.js';
import type { ResolvedPluginOptions } from './options.js';
import { rollupPlugin } from './rollup.js';
import type { PluginOptions, Plugins } from './types.js';
import { vitePlugin } from './vite.js';
import { webpackPlugin } from './webpack.js';

/** Wrong options fail the build at its start, and not at the first file. */
function checked(options: PluginOptions): ResolvedPluginOptions {
  const mode = readMode(options);
  const { names = [], exclude } = options;
  libraryNamesFor(names);
  if (exclude !== undefined && !(exclude instanceof RegExp)) {
    throw new TypeError('The option "exclude" must be a RegExp.');
  }
  return { ...mode, names, exclude };
}

/**
 * The build step as a plugin.
 * @example plugins: [plugin.rollup({ mode: 'strip' })]
 */
export const plugin: Plugins = {
  rollup: (options) => rollupPlugin(checked(options)),
  rolldown: (options) => rollupPlugin(checked(options)),
  vite: (options) => vitePlugin(checked(options)),
  esbuild: (options) => esbuildPlugin(checked(options)),
  webpack: (options) => webpackPlugin(checked(options)),
  rspack: (options) => webpackPlugin(checked(options)),
};
