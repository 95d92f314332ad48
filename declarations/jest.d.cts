import type api = require('./types/entries/jest.js');

declare const entry: typeof api.default;
declare namespace entry {
  type JestOptions = api.JestOptions;
}

export = entry;
