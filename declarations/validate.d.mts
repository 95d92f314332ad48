import type api = require('./types/entries/validate.js');

declare const entry: typeof api.default;

export default entry;
export * from './types/entries/validate.js';
