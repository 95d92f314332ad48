import { plugin } from '../transform/integrations/plugin/plugin.js';

export default plugin;
export type { PluginOptions } from '../transform/integrations/plugin/types.js';
