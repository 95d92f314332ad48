import { createTransformer } from '../transform/integrations/jest/transformer.js';

export default { createTransformer };
export type { JestOptions } from '../transform/integrations/jest/types.js';
