import type api = require('./types/entries/plugin.js');

declare const entry: typeof api.default;
declare namespace entry {
  type PluginOptions = api.PluginOptions;
}

export = entry;
