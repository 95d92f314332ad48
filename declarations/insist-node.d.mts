import type api = require('./types/entries/insist-node.js');

declare const entry: typeof api.default;

export default entry;
export * from './types/entries/insist-node.js';
