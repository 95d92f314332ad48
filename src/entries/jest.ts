import { createTransformer } from '../transform/integrations/jest/transformer.js';

export default { createTransformer };
export type { JestOptions, JestTransformer } from '../transform/integrations/jest/types.js';
