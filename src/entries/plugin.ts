import { plugin } from '../build/plugins/plugin.js';

export default plugin;
export type {
  EsbuildPlugin,
  PluginOptions,
  RollupPlugin,
  Transformed,
  WebpackPlugin,
} from '../build/plugins/types.js';
