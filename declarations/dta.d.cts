import type api = require('./types/entries/dta.js');

declare const entry: typeof api.default;
declare namespace entry {
  type Params = api.Params;
  type Translator = api.Translator;
}

export = entry;
