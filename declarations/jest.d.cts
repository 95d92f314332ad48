import { JestOptions, JestTransformer } from './types/entries/jest.js';
import { createTransformer } from './types/transform/integrations/jest/transformer.js';

// As in index.d.cts, the namespace passes our types on, and so cannot merge with a constant.
declare namespace entry {
  export { createTransformer, JestOptions, JestTransformer };
}

export = entry;
