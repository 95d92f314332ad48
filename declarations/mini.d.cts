import type api = require('./types/entries/mini.js');

declare const entry: typeof api.default & typeof api;
declare namespace entry {
  type Report = api.Report;
}

export = entry;
