// Rollup, and the bundlers that take its plugins.
import type {
  InputOptions,
  ModuleInfo,
  NormalizedInputOptions,
  PluginContext,
  TransformPluginContext,
} from 'rollup';
import { derive } from '../derive/derive.js';
import { canonicalPath, isInstalled } from '../modules/files.js';
import { missingFilesOf } from '../modules/lookups.js';
import type { RewriteResult, SharedModule } from '../options/results.js';
import type { Settings } from '../rewrite/rewrite.js';
import { isTypeScriptFile, SOURCE_FILE } from '../source/parse.js';
import type { InputMap } from '../source/source-maps.js';
import { COMPONENT_FILE, importsLibrary } from '../rewrite/components.js';
import { CheckedFiles } from '../rewrite/nothing-checked.js';
import { findOriginalSource } from '../rewrite/original-source.js';
import { afterAliases, type ResolveImport } from './aliases.js';
import { isOutdated, type ModuleFingerprint, moduleFingerprintOf } from './module-fingerprint.js';
import { describeNotes, rewriteModule } from './module.js';
import { inputsIn, isExcluded, PLUGIN_NAME, type ResolvedPluginOptions, settingsFor } from './options.js';
import { nameInSpecifier, PROBE, SharedModules, specifierFor } from './shared-modules.js';
import type { RollupPlugin, Transformed } from './types.js';

// Vite puts a script block's language at the end of the query, as in `App.vue?vue&lang.ts`.
const filenameOf = (id: string): string => (SOURCE_FILE.test(id) ? id : id.split('?')[0]);

const isSource = (id: string): boolean => SOURCE_FILE.test(filenameOf(id));

/** Styles and data become JavaScript too, but import no checks. */
const isData = (id: string): boolean => /\.(css|s[ac]ss|less|styl|json|html)$|[?&](raw|url)\b/.test(id);

/** Rollup's CommonJS plugin turns each `require` into an import of a virtual module, which leads to no file. */
function wasHiddenByCommonJs(
  { code, filename }: { code: string; filename: string },
  settings: Settings,
): boolean {
  if (!code.includes('commonjsHelpers.js')) return false;
  return importsLibrary(settings.project.textOf(canonicalPath(filename)) ?? '', filename, settings);
}

/** The prefix keeps other plugins away. */
const SHARED_ID = '\0typeof-args-checks/';

/** What stays with a module in Rollup's cache. */
interface ModuleMeta {
  sharedModules: SharedModule[];
  hasChecks: boolean | undefined;
  moduleFingerprint: ModuleFingerprint | undefined;
}

function serveSharedModules(shared: SharedModules, checkedFiles: CheckedFiles, settings: Settings): object {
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
    shouldTransformCachedModule({ id, meta }: ModuleInfo) {
      const {
        sharedModules = [],
        hasChecks,
        moduleFingerprint,
      } = (meta[PLUGIN_NAME] ?? {}) as Partial<ModuleMeta>;
      shared.add(sharedModules);
      if (hasChecks) checkedFiles.add(id, true);
      // Whether a function is public depends on other files than its own.
      const mayBePublic = settings.functions === 'public' && !id.startsWith('\0') && !isInstalled(id);
      return mayBePublic || (moduleFingerprint && isOutdated(moduleFingerprint, settings)) ? true : null;
    },
  };
}

interface PluginPair {
  /** Rewrites source files, as the user wrote them. */
  first: RollupPlugin;
  /** Rewrites components, once they are JavaScript. */
  last: RollupPlugin;
  settings: Settings;
  /** Whether either of them takes a module. */
  mayChange(id: string): boolean;
}

/** A development server, which ships nothing. */
export interface DevServer {
  isWanted(path: string): boolean;
  onModule(path: string, result: RewriteResult, moduleFingerprint: ModuleFingerprint | undefined): void;
}

export function createPlugins(
  options: ResolvedPluginOptions,
  serverOf: () => DevServer | undefined = () => undefined,
): PluginPair {
  const settings = settingsFor(options);
  const shared = new SharedModules();
  const checkedFiles = new CheckedFiles();

  function transformModule(context: TransformPluginContext, source: string, id: string): Transformed {
    const server = serverOf();
    const filename = filenameOf(id);
    // Rollup's TypeScript plugin compiles as it loads.
    const mayBeCompiled = settings.mode === 'derive' && isTypeScriptFile(filename);
    const originalSource =
      mayBeCompiled ? findOriginalSource(source, canonicalPath(filename), settings.project) : undefined;
    const result =
      originalSource === undefined ?
        rewriteModule(source, filename, settings)
      : derive(source, filename, settings, undefined, originalSource);
    // A server watches its whole folder, and takes a file that is named to it for an import.
    const missing = server ? [] : missingFilesOf(result.lookups, settings.project);
    for (const file of [...result.dependencies, ...missing]) context.addWatchFile(file);

    const findMap = (): InputMap => context.getCombinedSourcemap() as InputMap;
    const module = { code: originalSource ?? source, filename: id.split('?')[0], findMap };
    // Vue hands each import to its tools in development, which would earn a note.
    const notes = server ? [] : result.warnings;
    for (const warning of describeNotes(notes, module, settings)) context.warn(warning);
    if (settings.mode !== 'derive' && !id.includes('?') && wasHiddenByCommonJs(module, settings)) {
      context.warn(`${id}: Its checks were left as they are. List this plugin before the CommonJS plugin.`);
    }
    const { code, map, sharedModules = [] } = result;
    shared.add(sharedModules);
    checkedFiles.add(filename, result.hasChecks);
    const moduleFingerprint = moduleFingerprintOf(filename, result, settings);
    server?.onModule(filename, result, moduleFingerprint);
    const meta = {
      [PLUGIN_NAME]: { sharedModules, hasChecks: result.hasChecks, moduleFingerprint } satisfies ModuleMeta,
    };
    return map || moduleFingerprint ? { code, map, meta } : null;
  }

  /** A development server ships nothing, and may hand a file to Node. A build may leave each import as it is. */
  async function deriveModule(
    context: TransformPluginContext,
    source: string,
    id: string,
  ): Promise<Transformed> {
    const probe = serverOf() ? null : await context.resolve(PROBE, id, { skipSelf: false });
    settings.specifierFor = probe && !probe.external ? specifierFor : undefined;
    return transformModule(context, source, id);
  }

  const isIncluded = (id: string): boolean => !id.startsWith('\0') && !isExcluded(id, options);

  const transformWhere = (isWanted: (id: string) => boolean): RollupPlugin['transform'] =>
    function transform(code, id) {
      if (!isIncluded(id) || !isWanted(id)) return null;
      if (serverOf()?.isWanted(filenameOf(id)) === false) return null;
      const context = this as TransformPluginContext;
      if (options.mode === 'derive') return deriveModule(context, code, id);
      const resolveImport: ResolveImport = async (specifier, importer) =>
        (await context.resolve(specifier, importer))?.id;
      return afterAliases({ code, filename: filenameOf(id) }, settings, resolveImport, () =>
        transformModule(context, code, id),
      );
    };

  // The types of a component are its compiler's to read.
  const isDeriving = options.mode === 'derive';
  const isForFirst = (id: string): boolean =>
    isSource(id) && !(isDeriving && COMPONENT_FILE.test(id.split('?')[0]));
  const isForLast = (id: string): boolean => !isDeriving && !isSource(id) && !isData(id);
  const refresh = (): void => settings.project.refresh();
  const first = {
    name: PLUGIN_NAME,
    buildStart(input?: NormalizedInputOptions): void {
      refresh();
      if (!serverOf()) settings.inputs = inputsIn(input?.input);
    },
    buildEnd(this: PluginContext, error?: Error): void {
      const warning =
        error || !isDeriving || settings.isAudit ? undefined : checkedFiles.warningFor(settings);
      if (warning) this.warn(warning);
    },
    watchChange: refresh,
    ...(isDeriving && serveSharedModules(shared, checkedFiles, settings)),
    transform: transformWhere(isForFirst),
  };
  const last = {
    name: `${PLUGIN_NAME}:components`,
    transform: transformWhere(isForLast),
  };
  return { first, last, settings, mayChange: (id) => isIncluded(id) && (isForFirst(id) || isForLast(id)) };
}

// Users spread a plugin to add `apply` or the like, so it is one object, which adds the second by itself.
export function rollupPlugin(options: ResolvedPluginOptions): RollupPlugin {
  const { first, last, settings } = createPlugins(options);
  const plugin = {
    ...first,
    options(input: InputOptions & { cwd?: string }) {
      // Only Rolldown has this option.
      settings.root = input.cwd;
      return { ...input, plugins: [input.plugins, last] };
    },
  };
  return plugin;
}
