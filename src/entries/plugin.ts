import { plugin } from '../transform/plugin.js';

export default plugin;
export type { PluginOptions } from '../transform/plugin.js';
