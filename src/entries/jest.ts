import { createTransformer } from '../transform/hosts/jest/transformer.js';

export default { createTransformer };
export type { JestOptions } from '../transform/hosts/jest/types.js';
