import type api = require('./types/entries/insist.js');

declare const entry: typeof api.default;

export = entry;
