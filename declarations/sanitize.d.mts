import type api = require('./types/entries/sanitize.js');

declare const entry: typeof api.default;

export default entry;
export * from './types/entries/sanitize.js';
