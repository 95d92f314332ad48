import { plugin } from '../transform/hosts/plugin/plugin.js';

export default plugin;
export type { PluginOptions } from '../transform/hosts/plugin/types.js';
