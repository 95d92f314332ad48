import plugin, {
  EsbuildPlugin,
  PluginOptions,
  RollupPlugin,
  Transformed,
  WebpackPlugin,
} from './types/entries/plugin.js';

// As in index.d.cts, the namespace passes our types on, and so cannot merge with a constant.
declare namespace entry {
  export const rollup: typeof plugin.rollup;
  export const rolldown: typeof plugin.rolldown;
  export const vite: typeof plugin.vite;
  export const esbuild: typeof plugin.esbuild;
  export const webpack: typeof plugin.webpack;
  export const rspack: typeof plugin.rspack;
  export { EsbuildPlugin, PluginOptions, RollupPlugin, Transformed, WebpackPlugin };
}

export = entry;
