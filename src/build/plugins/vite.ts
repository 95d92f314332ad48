// Vite, whose server Vitest uses too.
import type { EventEmitter } from 'node:events';
import { canonicalPath, isFile } from '../modules/files.js';
import type { Settings } from '../rewrite/rewrite.js';
import { SOURCE_FILE } from '../source/parse.js';
import { auditSettings, isAudited, joinAudit } from '../audit/audited-process.js';
import { isOutdated, type ModuleFingerprint } from './module-fingerprint.js';
import { inputsIn, type ResolvedPluginOptions } from './options.js';
import { createPlugins, type DevServer } from './rollup.js';
import type { RollupPlugin } from './types.js';

/** In development, this plugin of Vite's rewrites the names of imports. */
const IMPORT_ANALYSIS = 'vite:import-analysis';

interface ViteConfig {
  command: string;
  root: string;
  plugins: { name: string }[];
  build?: { lib?: { entry: unknown } | false };
}

/** Given a function that returns `false` for a module, Vitest keeps that module out of its cache on the disk. */
type DefineCacheKey = (keyOf: (module: { id: string }) => false | undefined) => void;

/** Vitest 5 has the first, and Vitest 4 the second. */
interface VitestContext {
  defineCacheKeyGenerator?: DefineCacheKey;
  experimental_defineCacheKeyGenerator?: DefineCacheKey;
}

/** A checkout changes many files at once. After the first, they are looked at together. */
const BURST_MS = 100;

/** Vite transforms a module again only when that file changes, so it is told that it has. */
function watchTypes(
  watcher: EventEmitter,
  fingerprints: Map<string, ModuleFingerprint>,
  settings: Settings,
): void {
  let isThrottled = false;
  let isPending = false;

  function update(): void {
    isPending = isThrottled;
    if (isThrottled) return;
    isThrottled = true;
    settings.project.refresh();
    for (const [file, moduleFingerprint] of [...fingerprints].filter(([, each]) =>
      isOutdated(each, settings),
    )) {
      fingerprints.delete(file);
      if (isFile(moduleFingerprint.path)) watcher.emit('change', file);
    }
    setTimeout(() => {
      isThrottled = false;
      if (isPending) update();
    }, BURST_MS).unref();
  }

  for (const event of ['add', 'change', 'unlink']) {
    watcher.on(event, (file: string) => {
      if (SOURCE_FILE.test(file) || file.endsWith('.json')) update();
    });
  }
}

export function vitePlugin(options: ResolvedPluginOptions): RollupPlugin {
  let server: DevServer | undefined;
  const { first, last, settings, mayChange } = createPlugins(options, () => server);
  const fingerprints = new Map<string, ModuleFingerprint>();

  /** A build takes no part in an audit, since its output would outlast that. */
  function serve(): DevServer {
    const audit = options.mode === 'derive' ? joinAudit('vite') : undefined;
    Object.assign(settings, { isCoverageSafe: true }, audit && auditSettings(audit));
    return {
      isWanted: (path) => !audit || isAudited(canonicalPath(path), audit),
      onModule(path, result, moduleFingerprint) {
        audit?.journal.addFile(canonicalPath(path), result);
        if (moduleFingerprint) fingerprints.set(path, moduleFingerprint);
        else fingerprints.delete(path);
      },
    };
  }

  const plugin = {
    ...first,
    enforce: 'pre',
    config: ({ test }: { test?: { projects?: unknown } }) => ({
      // A build bundles each worker apart, with plugins of its own.
      worker: { plugins: () => [vitePlugin(options)] },
      // `configureVitest` is not called for a root that has projects, though its global setup is cached too.
      ...(test?.projects !== undefined && { test: { fsModuleCache: false } }),
    }),
    configureServer({ watcher }: { watcher: EventEmitter }): void {
      if (options.mode === 'derive') watchTypes(watcher, fingerprints, settings);
    },
    // Vitest's key is a module's own text. Our result depends on other files too, and an audit must see each module.
    configureVitest(context: VitestContext): void {
      const defineKey = context.defineCacheKeyGenerator ?? context.experimental_defineCacheKeyGenerator;
      defineKey?.(({ id }) => (mayChange(id) ? false : undefined));
    },
    // Whether a function is public depends on other files than its own.
    handleHotUpdate(update: { server: { moduleGraph: { invalidateAll(): void } } }): void {
      if (settings.functions === 'public') update.server.moduleGraph.invalidateAll();
    },
    configResolved({ command, plugins, root, build }: ViteConfig): void {
      settings.root = root;
      settings.inputs = inputsIn(build?.lib && build.lib.entry);
      server = command === 'serve' ? serve() : undefined;
      const index = plugins.findIndex(({ name }) => name === IMPORT_ANALYSIS);
      plugins.splice(index === -1 ? plugins.length : index, 0, last);
    },
  };
  return plugin;
}
