// oxc-resolver, which finds the file that an import means.
import type { NapiResolveOptions, ResolverFactory } from 'oxc-resolver';
import { getOrCompute } from '../source/collections.js';
import { loadResolver } from '../source/peers.js';
import type { RunCache } from './run-cache.js';

/** JavaScript comes first, as for Node. TypeScript imports a source by the name of its output. */
export const CODE_OPTIONS = {
  extensions: ['.js', '.mjs', '.cjs', '.jsx', '.ts', '.mts', '.cts', '.tsx'],
  extensionAlias: {
    '.js': ['.js', '.ts', '.tsx'],
    '.jsx': ['.jsx', '.tsx', '.ts'],
    '.mjs': ['.mjs', '.mts'],
    '.cjs': ['.cjs', '.cts'],
  },
};

/** Resolvers are reused across runs, since their native memory is freed late and there may be a run for each file. */
const resolvers = new Map<string, ResolverFactory>();

/** The resolver for these options. Its cache of the file system is cleared once in each run. */
export function resolverFor(options: NapiResolveOptions, run: RunCache): ResolverFactory {
  const key = JSON.stringify(options);
  return run.once(`resolver ${key}`, () => {
    const resolver = getOrCompute(resolvers, key, () => new (loadResolver().ResolverFactory)(options));
    resolver.clearCache();
    return resolver;
  });
}
