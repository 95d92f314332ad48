import { JestOptions, JestTransformer } from './types/entries/jest.js';
import { createTransformer } from './types/build/load/jest/transformer.js';

// As in index.d.cts, the namespace passes our types on, and so cannot merge with a constant.
declare namespace entry {
  export { createTransformer, JestOptions, JestTransformer };
}

export = entry;
