import { createTransformer } from '../build/load/jest/transformer.js';

export default { createTransformer };
export type { JestOptions, JestTransformer } from '../build/load/jest/types.js';
