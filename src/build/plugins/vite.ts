// The adapter for Vite, whose server Vitest uses too.
import type { EventEmitter } from 'node:events';
import { joinAudit } from '../audit/audited-process.js';
import { isFile } from '../modules/files.js';
import { isOutdated } from '../rewrite/fingerprint.js';
import { SOURCE_FILE } from '../source/parse.js';
import { inputsIn, type ResolvedPluginOptions } from './options.js';
import { createStages, stageOf } from './rollup.js';
import { Session } from './session.js';
import type { RollupPlugin } from './types.js';

/** In development, this plugin of Vite's rewrites the names of imports, so ours must run before it. */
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

/** The interval at which change events are throttled, since a Git checkout changes many files at once. */
const BURST_MS = 100;

/** Emits a `change` for each module whose types have changed, since Vite only retransforms a file that has changed. */
function watchTypes(watcher: EventEmitter, session: Session): void {
  let isThrottled = false;
  let isPending = false;

  function update(): void {
    isPending = isThrottled;
    if (isThrottled) return;
    isThrottled = true;
    session.project.refresh();
    for (const record of session.records.values()) {
      const { fingerprint } = record;
      if (!fingerprint || !isOutdated(fingerprint, session.settings)) continue;
      record.fingerprint = undefined;
      if (isFile(fingerprint.path)) watcher.emit('change', record.path);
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
  const session = new Session(options);
  const { first, last } = createStages(session);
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
      if (session.isDeriving) watchTypes(watcher, session);
    },
    // Vitest's key is a module's own text. Our result depends on other files too, and an audit must see each module.
    configureVitest(context: VitestContext): void {
      const defineKey = context.defineCacheKeyGenerator ?? context.experimental_defineCacheKeyGenerator;
      defineKey?.(({ id }) => (stageOf(id, session) ? false : undefined));
    },
    // Whether a function is public depends on other files than its own.
    handleHotUpdate(update: { server: { moduleGraph: { invalidateAll(): void } } }): void {
      if (session.settings.functions === 'public') update.server.moduleGraph.invalidateAll();
    },
    configResolved({ command, plugins, root, build }: ViteConfig): void {
      session.bundler = { root, inputs: inputsIn(build?.lib && build.lib.entry) };
      // Only a server joins an audit. A build's output would keep the recording checks after the audit is over.
      session.server =
        command === 'serve' ? { audit: session.isDeriving ? joinAudit('vite') : undefined } : undefined;
      const index = plugins.findIndex(({ name }) => name === IMPORT_ANALYSIS);
      plugins.splice(index === -1 ? plugins.length : index, 0, last);
    },
  };
  return plugin;
}
