import type api = require('./types/entries/validate.js');

declare const entry: typeof api.default;
declare namespace entry {
  type Spec = api.Spec;
  type Validation = api.Validation;
}

export = entry;
