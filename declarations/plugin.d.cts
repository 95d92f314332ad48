import plugin, {
  EsbuildPlugin,
  PluginOptions,
  RollupPlugin,
  Transformed,
  WebpackPlugin,
} from './types/entries/plugin.js';

// A namespace that re-exports types cannot merge with a constant (see index.d.cts), so it lists the values too.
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
