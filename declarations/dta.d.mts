import type api = require('./types/entries/dta.js');

declare const entry: typeof api.default;

export default entry;
export * from './types/entries/dta.js';
