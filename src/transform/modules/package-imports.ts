// The file that any other import means: by `paths`, `exports`, `imports` or `@types`. Only oxc-resolver tells.
import { isBuiltin } from 'node:module';
import { dirname } from 'node:path';
import type { NapiResolveOptions, ResolverFactory } from 'oxc-resolver';
import { isTypeScriptFile, SOURCE_FILE } from '../source/parse.js';
import { findPeer } from '../source/peers.js';
import { compilerConfigOf } from './compiler-config.js';
import { isInstalled } from './files.js';
import type { Project } from './project.js';
import { RESOLVER_EXTENSIONS } from './relative-imports.js';

export const canResolvePackages = (): boolean => findPeer('oxc-resolver') !== undefined;

/** One for each condition that a file may be loaded under, the likelier first. With no peer, there are none. */
function resolversFor(importer: string, project: Project, options: NapiResolveOptions): ResolverFactory[] {
  const peer = findPeer('oxc-resolver');
  if (!peer) return [];
  const config = isInstalled(importer) ? undefined : compilerConfigOf(importer, project);
  const configFile = config?.problem ? undefined : config?.path;
  const formats = /\.c[jt]s$/.test(importer) ? ['require', 'import'] : ['import', 'require'];
  return formats.map((format) => {
    const conditionNames = [...(options.conditionNames ?? []), format, 'node', ...(config?.conditions ?? [])];
    return project.once(
      `resolver ${conditionNames} ${configFile}`,
      () =>
        new peer.ResolverFactory({
          ...options,
          conditionNames,
          ...(configFile && { tsconfig: { configFile } }),
        }),
    );
  });
}

/** The source files that may run. `import` and `require` may each get one. */
export function resolvePackageCode(importer: string, specifier: string, project: Project): string[] {
  const paths = resolversFor(importer, project, RESOLVER_EXTENSIONS).flatMap(
    (resolver) => resolver.sync(dirname(importer), specifier).path ?? [],
  );
  return [...new Set(paths)].filter((path) => SOURCE_FILE.test(path));
}

/** The compiler reads no JavaScript of an installed package. Node's own modules are declared in @types/node. */
export function resolvePackageTypes(
  importer: string,
  specifier: string,
  project: Project,
): string | undefined {
  const request = isBuiltin(specifier) ? `@types/node/${specifier.replace('node:', '')}` : specifier;
  for (const resolver of resolversFor(importer, project, { conditionNames: ['types'] })) {
    const { path = '' } = resolver.resolveDtsSync(importer, request);
    if (isTypeScriptFile(path) || (SOURCE_FILE.test(path) && !isInstalled(path))) return path;
  }
  return undefined;
}
