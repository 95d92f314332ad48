// Rollup, and the bundlers that take its plugins.
import type { InputOptions, TransformPluginContext } from 'rollup';
import type { Settings } from '../../rewrite.js';
import { SOURCE_FILE } from '../../source/parse.js';
import type { InputMap } from '../../source/source-maps.js';
import { describeNotes, notesToWarnOf, rewriteModule } from './module.js';
import { isExcluded, PLUGIN_NAME, settingsFor } from './options.js';
import type { PluginOptions, RollupPlugin } from './types.js';

// Vite puts a script block's language at the end of the query, as in `App.vue?vue&lang.ts`.
const filenameOf = (id: string): string => (SOURCE_FILE.test(id) ? id : id.split('?')[0]);

const isSource = (id: string): boolean => SOURCE_FILE.test(filenameOf(id));

/** Styles and data become JavaScript too, but import no checks. */
const isData = (id: string): boolean => /\.(css|s[ac]ss|less|styl|json|html)$|[?&](raw|url)\b/.test(id);

function createTransform(
  isWanted: (id: string) => boolean,
  options: PluginOptions,
  settings: Settings,
): RollupPlugin['transform'] {
  return function transform(source, id) {
    if (id.startsWith('\0') || isExcluded(id, options) || !isWanted(id)) return null;
    const context = this as TransformPluginContext;
    const filename = filenameOf(id);
    const result = rewriteModule(source, filename, settings);
    for (const file of result.dependencies) context.addWatchFile(file);

    const findMap = (): InputMap => context.getCombinedSourcemap() as InputMap;
    const module = { code: source, filename: id.split('?')[0], findMap };
    for (const warning of describeNotes(notesToWarnOf(result, settings), module, settings)) {
      context.warn(warning);
    }
    return result.map && { code: result.code, map: result.map };
  };
}

/** Source files are rewritten first, as the user wrote them, and components last, when they are JavaScript. */
function createPlugins(options: PluginOptions): { first: RollupPlugin; last: RollupPlugin } {
  const settings = settingsFor(options);
  const refresh = (): void => settings.project.refresh();
  const first = {
    name: PLUGIN_NAME,
    buildStart: refresh,
    watchChange: refresh,
    transform: createTransform(isSource, options, settings),
  };
  const last = {
    name: `${PLUGIN_NAME}:components`,
    transform: createTransform((id) => !isSource(id) && !isData(id), options, settings),
  };
  return { first, last };
}

// Users spread a plugin to add `apply` or the like, so it is one object, which adds the second by itself.
export function rollupPlugin(options: PluginOptions): RollupPlugin {
  const { first, last } = createPlugins(options);
  const plugin = {
    ...first,
    options: (input: InputOptions) => ({ ...input, plugins: [input.plugins, last] }),
  };
  return plugin;
}

/** In development, this plugin of Vite's rewrites the names of imports. */
const IMPORT_ANALYSIS = 'vite:import-analysis';

export function vitePlugin(options: PluginOptions): RollupPlugin {
  const { first, last } = createPlugins(options);
  const plugin = {
    ...first,
    enforce: 'pre',
    // A build bundles each worker apart, with plugins of its own.
    config: () => ({ worker: { plugins: () => [vitePlugin(options)] } }),
    configResolved({ plugins }: { plugins: { name: string }[] }): void {
      const index = plugins.findIndex(({ name }) => name === IMPORT_ANALYSIS);
      plugins.splice(index === -1 ? plugins.length : index, 0, last);
    },
  };
  return plugin;
}
