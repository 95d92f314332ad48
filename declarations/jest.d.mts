import type api = require('./types/entries/jest.js');

declare const entry: typeof api.default;

export default entry;
export * from './types/entries/jest.js';
