import type { UnpluginInstance } from 'unplugin';
import { vocabularyFor } from '../calls/names.js';
import { demandMode, type TransformOptions } from '../options.js';
import { rewrite } from '../rewrite.js';
import { SOURCE_FILE } from '../source/parse.js';
import { loadPeer } from '../source/peers.js';

export interface PluginOptions extends Omit<TransformOptions, 'filename'> {
  /** The paths to leave alone. By default, those under `node_modules`. */
  exclude?: RegExp;
}

type Bundler = 'rollup' | 'vite' | 'esbuild' | 'webpack';

export type Plugins = Pick<UnpluginInstance<PluginOptions, false>, Bundler>;

// Vite puts a script block's language at the end of the query, as in `App.vue?vue&lang.ts`.
const filenameOf = (id: string): string => (SOURCE_FILE.test(id) ? id : id.split('?')[0]);

function createPlugin(options: PluginOptions): Plugins {
  demandMode(options);
  const { mode, names, exclude = /[\\/]node_modules[\\/]/ } = options;
  // Wrong options fail the build at its start, and not at the first file.
  vocabularyFor(names);
  if (!(exclude instanceof RegExp)) throw new TypeError('The option "exclude" must be a RegExp.');

  return loadPeer('unplugin').createUnplugin<PluginOptions, false>(() => ({
    name: 'typeof-args',
    enforce: 'pre',
    transformInclude: (id) =>
      !id.startsWith('\0') && SOURCE_FILE.test(filenameOf(id)) && id.search(exclude) < 0,
    transform(source, id) {
      const { code, map } = rewrite(source, { mode, names, filename: filenameOf(id) });
      return map && { code, map };
    },
  }));
}

/**
 * The build step as a plugin.
 * @example plugins: [plugin.rollup({ mode: 'strip' })]
 */
export const plugin: Plugins = {
  rollup: (options) => createPlugin(options).rollup(options),
  vite: (options) => createPlugin(options).vite(options),
  esbuild: (options) => createPlugin(options).esbuild(options),
  webpack: (options) => createPlugin(options).webpack(options),
};
