// The adapter for webpack and Rspack. Its loader does the work.
import { createRequire } from 'node:module';
import { promisify } from 'node:util';
import type { Compiler, WebpackError } from 'webpack';
import { COMPONENT_FILE } from '../rewrite/components.js';
import { isOutdated } from '../rewrite/fingerprint.js';
import { hashOf } from '../source/hash.js';
import { SOURCE_FILE } from '../source/parse.js';
import { inputsIn, isExcluded, PLUGIN_NAME, type ResolvedPluginOptions } from './options.js';
import type { WebpackPlugin } from './types.js';
import {
  type LoaderOptions,
  placeholderPath,
  plainError,
  recordOf,
  rememberAll,
  sessionOf,
} from './webpack-loader.js';

function addFinalWarning(compiler: Compiler, options: LoaderOptions): void {
  compiler.hooks.thisCompilation.tap(PLUGIN_NAME, (compilation) => {
    compilation.hooks.finishModules.tap(PLUGIN_NAME, (modules) => {
      const session = sessionOf(compilation, options);
      rememberAll(modules, session);
      const warning = session.finalWarning();
      if (warning) compilation.warnings.push(plainError(warning) as WebpackError);
    });
  });
}

/**
 * Rebuilds the cached modules whose types have changed. The bundler's cache tracks only the files that a module was
 * made from, and so misses a new file of global types.
 */
function rebuildOutdated(compiler: Compiler, options: LoaderOptions): void {
  compiler.hooks.finishMake.tapPromise(PLUGIN_NAME, async (compilation) => {
    const { settings } = sessionOf(compilation, options);
    const outdated = [...compilation.modules].filter((module) => {
      const fingerprint = recordOf(module)?.fingerprint;
      return fingerprint && isOutdated(fingerprint, settings);
    });
    const rebuild = promisify(compilation.rebuildModule.bind(compilation));
    await Promise.all(outdated.map((module) => rebuild(module)));
  });
}

export function webpackPlugin(options: ResolvedPluginOptions): WebpackPlugin {
  const { mode, functions } = options;
  const loader = createRequire(import.meta.url).resolve('./loader.cjs');
  return {
    apply(compiler: Compiler) {
      const { module, context, entry } = compiler.options;
      const loaderOptions: LoaderOptions = {
        plugin: { ...options, exclude: undefined },
        bundler: { root: context, inputs: functions === 'public' ? inputsIn(entry) : undefined },
      };
      // A cache on the disk knows a loader by its ident, and not by its options.
      const ident = `${PLUGIN_NAME}-${mode}-${hashOf(JSON.stringify(loaderOptions), 8)}`;
      const use = [{ loader, ident, options: loaderOptions }];
      module.rules.unshift({
        test: mode === 'derive' ? SOURCE_FILE : [SOURCE_FILE, COMPONENT_FILE],
        exclude: (path: string) => path === placeholderPath() || isExcluded(path, options),
        // `derive` needs the annotations that other loaders remove. The other modes must let ts-loader see the
        // checks, which narrow types.
        enforce: mode === 'derive' ? 'pre' : 'post',
        use,
      });
      if (mode !== 'derive') return;
      module.rules.push({ include: placeholderPath(), enforce: 'pre', sideEffects: false, use });
      rebuildOutdated(compiler, loaderOptions);
      addFinalWarning(compiler, loaderOptions);
    },
  };
}
