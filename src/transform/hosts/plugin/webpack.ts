// webpack and Rspack.
import { createRequire } from 'node:module';
import type { Compiler } from 'webpack';
import { hashOf } from '../../source/hash.js';
import { SOURCE_FILE } from '../../source/parse.js';
import { COMPONENT_FILE } from '../components.js';
import { isExcluded, PLUGIN_NAME } from './options.js';
import { placeholderPath } from './shared-modules.js';
import type { PluginOptions, WebpackPlugin } from './types.js';

export function webpackPlugin(options: PluginOptions): WebpackPlugin {
  const { mode, names, functions, onError, strict } = options;
  const loaderOptions = { mode, names, functions, onError, strict };
  const loader = createRequire(import.meta.url).resolve('./loader.cjs');
  const placeholder = placeholderPath();
  // A cache on the disk knows a loader by its ident, and not by its options.
  const ident = `${PLUGIN_NAME}-${mode}-${hashOf(JSON.stringify(loaderOptions), 8)}`;
  return {
    apply(compiler) {
      const { rules } = (compiler as Compiler).options.module;
      rules.unshift({
        test: mode === 'derive' ? SOURCE_FILE : [SOURCE_FILE, COMPONENT_FILE],
        exclude: (path: string) => path === placeholder || isExcluded(path, options),
        // The other loaders remove annotations. ts-loader checks the types of what it is given, and those need the checks.
        enforce: mode === 'derive' ? 'pre' : 'post',
        use: [{ loader, ident, options: loaderOptions }],
      });
      if (mode === 'derive') rules.push({ include: placeholder, enforce: 'pre', sideEffects: false, loader });
    },
  };
}
