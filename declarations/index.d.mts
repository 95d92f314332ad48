import type api = require('./types/index.js');

declare const entry: typeof api.default;

export default entry;
export * from './types/index.js';
