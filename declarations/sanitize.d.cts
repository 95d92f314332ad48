import type api = require('./types/entries/sanitize.js');

declare const entry: typeof api.default;
declare namespace entry {
  type Order = api.Order;
}

export = entry;
