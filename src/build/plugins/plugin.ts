import { esbuildPlugin } from './esbuild.js';
import { readPluginOptions } from './options.js';
import { rollupPlugin } from './rollup.js';
import type { Plugins } from './types.js';
import { vitePlugin } from './vite.js';
import { webpackPlugin } from './webpack.js';

/**
 * The build step as a plugin.
 * @example plugins: [plugin.rollup({ mode: 'strip' })]
 */
export const plugin: Plugins = {
  rollup: (options) => rollupPlugin(readPluginOptions(options)),
  rolldown: (options) => rollupPlugin(readPluginOptions(options)),
  vite: (options) => vitePlugin(readPluginOptions(options)),
  esbuild: (options) => esbuildPlugin(readPluginOptions(options)),
  webpack: (options) => webpackPlugin(readPluginOptions(options)),
  rspack: (options) => webpackPlugin(readPluginOptions(options)),
};
