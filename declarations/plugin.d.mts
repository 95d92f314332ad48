import type api = require('./types/entries/plugin.js');

declare const entry: typeof api.default;

export default entry;
export * from './types/entries/plugin.js';
