// webpack and Rspack.
import { createRequire } from 'node:module';
import type { Compiler, WebpackError } from 'webpack';
import { hashOf } from '../source/hash.js';
import { SOURCE_FILE } from '../source/parse.js';
import { COMPONENT_FILE } from '../rewrite/components.js';
import { CheckedFiles } from '../rewrite/nothing-checked.js';
import { type BuildInfo, type LoaderOptions, plainError } from './loader-data.js';
import { inputsIn, isExcluded, PLUGIN_NAME, type ResolvedPluginOptions, settingsFor } from './options.js';
import { placeholderPath } from './shared-modules.js';
import type { WebpackPlugin } from './types.js';

/** The loader records its result on each module, where it lasts in the cache. */
function warnIfNothingChecked(compiler: Compiler, options: LoaderOptions): void {
  compiler.hooks.thisCompilation.tap(PLUGIN_NAME, (compilation) => {
    compilation.hooks.finishModules.tap(PLUGIN_NAME, (modules) => {
      const checkedFiles = new CheckedFiles();
      for (const { buildInfo } of modules) {
        const built = buildInfo?.[PLUGIN_NAME] as BuildInfo | undefined;
        if (built) checkedFiles.add(built.path, built.hasChecks);
      }
      const warning = checkedFiles.warningFor(settingsFor(options));
      if (warning) compilation.warnings.push(plainError(warning) as WebpackError);
    });
  });
}

export function webpackPlugin(options: ResolvedPluginOptions): WebpackPlugin {
  const { mode, names, functions, entries, onError, strict, baseline } = options;
  const loader = createRequire(import.meta.url).resolve('./loader.cjs');
  const placeholder = placeholderPath();
  return {
    apply(given) {
      const compiler = given as Compiler;
      const { module, context, entry } = compiler.options;
      const place = { root: context, inputs: functions === 'public' ? inputsIn(entry) : undefined };
      const loaderOptions: LoaderOptions = {
        mode,
        names,
        functions,
        entries,
        onError,
        strict,
        baseline,
        ...place,
      };
      // A cache on the disk knows a loader by its ident, and not by its options.
      const ident = `${PLUGIN_NAME}-${mode}-${hashOf(JSON.stringify(loaderOptions), 8)}`;
      module.rules.unshift({
        test: mode === 'derive' ? SOURCE_FILE : [SOURCE_FILE, COMPONENT_FILE],
        exclude: (path: string) => path === placeholder || isExcluded(path, options),
        // The other loaders remove annotations. ts-loader checks the types of what it is given, and those need the checks.
        enforce: mode === 'derive' ? 'pre' : 'post',
        use: [{ loader, ident, options: loaderOptions }],
      });
      if (mode !== 'derive') return;
      module.rules.push({ include: placeholder, enforce: 'pre', sideEffects: false, loader });
      warnIfNothingChecked(compiler, loaderOptions);
    },
  };
}
