import { plugin } from '../transform/integrations/plugin/plugin.js';

export default plugin;
export type {
  EsbuildPlugin,
  PluginOptions,
  RollupPlugin,
  Transformed,
  WebpackPlugin,
} from '../transform/integrations/plugin/types.js';
