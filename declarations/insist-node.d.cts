import type api = require('./types/entries/insist-node.js');

declare const entry: typeof api.default;

export = entry;
