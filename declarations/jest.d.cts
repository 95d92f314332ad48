import { JestOptions, JestTransformer } from './types/entries/jest.js';
import { createTransformer } from './types/build/load/jest/transformer.js';

// A namespace that re-exports types cannot merge with a constant (see index.d.cts), so it lists the values too.
declare namespace entry {
  export { createTransformer, JestOptions, JestTransformer };
}

export = entry;
