// Rollup, and the bundlers that take its plugins.
import type { InputOptions, ModuleInfo, TransformPluginContext } from 'rollup';
import { derive } from '../../derive/derive.js';
import { canonicalPath } from '../../modules/files.js';
import type { Settings } from '../../rewrite.js';
import type { SharedModule } from '../../rewritten.js';
import { isTypeScriptFile, parses, SOURCE_FILE } from '../../source/parse.js';
import type { InputMap } from '../../source/source-maps.js';
import { COMPONENT_FILE, importsLibrary } from '../components.js';
import { afterAliases, type Resolver } from './aliases.js';
import { describeNotes, rewriteModule } from './module.js';
import { isExcluded, PLUGIN_NAME, settingsFor } from './options.js';
import { nameInSpecifier, PROBE, SharedModules, specifierFor } from './shared-modules.js';
import type { PluginOptions, RollupPlugin, Transformed } from './types.js';

// Vite puts a script block's language at the end of the query, as in `App.vue?vue&lang.ts`.
const filenameOf = (id: string): string => (SOURCE_FILE.test(id) ? id : id.split('?')[0]);

const isSource = (id: string): boolean => SOURCE_FILE.test(filenameOf(id));

/** Styles and data become JavaScript too, but import no checks. */
const isData = (id: string): boolean => /\.(css|s[ac]ss|less|styl|json|html)$|[?&](raw|url)\b/.test(id);

/** Rollup's CommonJS plugin turns each `require` into an import of a stand-in, which leads to no file. */
function wasHiddenByCommonJs(
  { code, filename }: { code: string; filename: string },
  settings: Settings,
): boolean {
  if (!code.includes('commonjsHelpers.js')) return false;
  return importsLibrary(settings.project.textOf(canonicalPath(filename)) ?? '', filename, settings);
}

/** The TypeScript of a file that has lost its types already. Rollup's TypeScript plugin compiles as it loads. */
function findWritten(code: string, filename: string, { project }: Settings): string | undefined {
  const written = isTypeScriptFile(filename) ? project.textOf(canonicalPath(filename)) : undefined;
  if (written === undefined || written.replace(/^\ufeff/, '') === code.replace(/^\ufeff/, '')) {
    return undefined;
  }
  return parses(code, 'compiled.jsx') && parses(written, filename) ? written : undefined;
}

/** The prefix keeps other plugins away. */
const SHARED_ID = '\0typeof-args-checks/';

function serveSharedModules(shared: SharedModules): object {
  return {
    resolveId(specifier: string) {
      const name = nameInSpecifier(specifier);
      return name === undefined ? null : { id: `${SHARED_ID}${name}.js`, moduleSideEffects: false };
    },
    load: (id: string) =>
      id.startsWith(SHARED_ID) && id.endsWith('.js') ?
        shared.sourceOf(id.slice(SHARED_ID.length, -'.js'.length))
      : null,
    // A file from Rollup's cache is not transformed again, and still imports its modules.
    shouldTransformCachedModule({ meta }: ModuleInfo) {
      shared.add((meta[PLUGIN_NAME] as SharedModule[] | undefined) ?? []);
      return null;
    },
  };
}

interface Plugins {
  /** Rewrites source files, as the user wrote them. */
  first: RollupPlugin;
  /** Rewrites components, once they are JavaScript. */
  last: RollupPlugin;
}

function createPlugins(options: PluginOptions, isServing: () => boolean = () => false): Plugins {
  const settings = settingsFor(options);
  const shared = new SharedModules();

  function transformModule(context: TransformPluginContext, source: string, id: string): Transformed {
    const written = settings.mode === 'derive' ? findWritten(source, filenameOf(id), settings) : undefined;
    const result =
      written === undefined ?
        rewriteModule(source, filenameOf(id), settings)
      : derive(source, filenameOf(id), settings, undefined, written);
    for (const file of result.dependencies) context.addWatchFile(file);

    const findMap = (): InputMap => context.getCombinedSourcemap() as InputMap;
    const module = { code: written ?? source, filename: id.split('?')[0], findMap };
    const notes = isServing() ? [] : result.warnings;
    for (const warning of describeNotes(notes, module, settings)) context.warn(warning);
    if (settings.mode !== 'derive' && !id.includes('?') && wasHiddenByCommonJs(module, settings)) {
      context.warn(`${id}: Its checks were left as they are. List this plugin before the CommonJS plugin.`);
    }
    const { code, map, sharedModules = [] } = result;
    shared.add(sharedModules);
    return map && { code, map, meta: { [PLUGIN_NAME]: sharedModules } };
  }

  /** A development server ships nothing, and may hand a file to Node. A build may leave each import as it is. */
  async function deriveModule(
    context: TransformPluginContext,
    source: string,
    id: string,
  ): Promise<Transformed> {
    const probe = isServing() ? null : await context.resolve(PROBE, id, { skipSelf: false });
    settings.specifierFor = probe && !probe.external ? specifierFor : undefined;
    return transformModule(context, source, id);
  }

  const transformWhere = (isWanted: (id: string) => boolean): RollupPlugin['transform'] =>
    function transform(code, id) {
      if (id.startsWith('\0') || isExcluded(id, options) || !isWanted(id)) return null;
      const context = this as TransformPluginContext;
      if (options.mode === 'derive') return deriveModule(context, code, id);
      const resolver: Resolver = async (specifier, importer) =>
        (await context.resolve(specifier, importer))?.id;
      return afterAliases({ code, filename: filenameOf(id) }, settings, resolver, () =>
        transformModule(context, code, id),
      );
    };

  // The types of a component are its compiler's to read.
  const isDeriving = options.mode === 'derive';
  const refresh = (): void => settings.project.refresh();
  const first = {
    name: PLUGIN_NAME,
    buildStart: refresh,
    watchChange: refresh,
    ...(isDeriving && serveSharedModules(shared)),
    transform: transformWhere((id) => isSource(id) && !(isDeriving && COMPONENT_FILE.test(id.split('?')[0]))),
  };
  const last = {
    name: `${PLUGIN_NAME}:components`,
    transform: transformWhere((id) => !isDeriving && !isSource(id) && !isData(id)),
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
  // A development server ships nothing, and Vue hands each import to its tools there, which would earn a note.
  let isServing = false;
  const { first, last } = createPlugins(options, () => isServing);
  const plugin = {
    ...first,
    enforce: 'pre',
    // A build bundles each worker apart, with plugins of its own.
    config: () => ({ worker: { plugins: () => [vitePlugin(options)] } }),
    configResolved({ command, plugins }: { command: string; plugins: { name: string }[] }): void {
      isServing = command === 'serve';
      const index = plugins.findIndex(({ name }) => name === IMPORT_ANALYSIS);
      plugins.splice(index === -1 ? plugins.length : index, 0, last);
    },
  };
  return plugin;
}
