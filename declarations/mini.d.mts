import type api = require('./types/entries/mini.js');

declare const entry: typeof api.default;

export default entry;
export * from './types/entries/mini.js';
